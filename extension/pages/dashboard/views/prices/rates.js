// The table in which rates are typed, and categories withheld.

import { table } from "../../../../ui/bars.js";
import { fill, foreign, h } from "../../../../ui/dom.js";
import { moneyDigits, parseMoney } from "../../../../ui/format.js";
import { WalletError } from "../../../../wallet/errors.js";
import { gauges } from "../../widgets/gauge.js";
import { checkbox, moneyInput } from "../../widgets/inputs.js";

/**
 * @import { Quote } from "../../../../wallet/types.js"
 * @import { Profile } from "../../types.js"
 */

/**
 * @param {Profile} profile
 * @param {() => void} edited
 */
export function rateTable(profile, edited) {
  const onSale = profile.rates.filter((rate) => rate !== null).sort((a, b) => a - b);
  const usual = onSale[Math.floor(onSale.length / 2)] ?? 10 ** profile.decimals;
  const lines = profile.categories.map((name, i) => line(name, profile.rates[i]));

  /**
   * @param {string} name
   * @param {number | null} saved
   */
  function line(name, saved) {
    const rate = moneyInput(`rate-${name}`, profile, saved ?? undefined, {
      "aria-label": `Rate for ${name}`,
      placeholder: "never",
      disabled: saved === null,
      oninput: edited,
    });
    const withhold = checkbox(`withhold-${name}`, saved === null, { "aria-label": `Withhold ${name}`, onchange });
    function onchange() {
      rate.disabled = withhold.checked;
      rate.value = withhold.checked ? "" : moneyDigits(saved ?? usual, profile);
      edited();
    }
    return { name, saved, rate, withhold, cells: [h("div"), h("div")] };
  }

  /** @param {(typeof lines)[number]} line */
  function typed({ name, rate, withhold }) {
    rate.ariaInvalid = null;
    try {
      return withhold.checked ? null : parseMoney(rate.value, profile);
    } catch (error) {
      if (!(error instanceof WalletError)) throw error;
      rate.ariaInvalid = "true";
      throw new WalletError(error.code, `${name}: ${error.message}`, error.advice);
    }
  }

  /** The rates that differ from those saved, and the sum of all. Throws if one is no amount. */
  function read() {
    const rates = lines.map(typed);
    /** @type {[string, number | "never"][]} */
    const changed = [];
    for (const [i, { name, saved }] of lines.entries()) if (rates[i] !== saved) changed.push([name, rates[i] ?? "never"]);
    return { changed: Object.fromEntries(changed), sum: rates.map((rate) => rate ?? 0).reduce((a, b) => a + b) };
  }

  /** @param {Quote} quote */
  function show(quote) {
    for (const { name, cells } of lines) {
      gauges(quote, quote.categories.indexOf(name)).forEach((content, column) => fill(cells[column], content));
    }
  }

  const element = table(
    "rates",
    ["Category", `Rate in ${profile.currency}`, "Withhold", "Face value", "Careful buyer"],
    lines.map(({ name, rate, withhold, cells }) => [foreign(name), rate, withhold, ...cells]),
  );
  return { element, read, show };
}
