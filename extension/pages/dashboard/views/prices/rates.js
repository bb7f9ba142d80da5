// The table in which prices are typed, and categories taken off sale.

import { table } from "../../../../ui/bars.js";
import { moneyInput } from "../../../../ui/controls.js";
import { fill, foreign, h } from "../../../../ui/dom.js";
import { moneyDigits, parseMoney, sum } from "../../../../ui/format.js";
import { WalletError } from "../../../../wallet/errors.js";
import { checkbox } from "../../widgets/inputs.js";

/** @import { ProfileView, Quote, Row } from "louver-api" */

const VERDICTS = { known: "Known", hint: "Hint", nothing: "Nothing" };

/**
 * One word, so that no row changes height and moves a control from under the pointer.
 * @param {Row} row
 */
const verdict = (row) => h("span", { class: `verdict ${row.verdict}`, title: row.hint }, VERDICTS[row.verdict]);

/**
 * @param {ProfileView} profile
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
      "aria-label": `Price of ${name}`,
      disabled: saved === null,
      oninput: edited,
    });
    const withhold = checkbox(`withhold-${name}`, saved === null, { "aria-label": `Not for sale: ${name}`, onchange });
    function onchange() {
      rate.disabled = withhold.checked;
      rate.value = withhold.checked ? "" : moneyDigits(saved ?? usual, profile);
      edited();
    }
    return { name, saved, rate, withhold, learns: h("div") };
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
    return { changed: Object.fromEntries(changed), sum: sum(rates.map((rate) => rate ?? 0)) };
  }

  /** @param {Quote} quote */
  function show(quote) {
    for (const { name, withhold, learns } of lines) {
      const row = quote.rows.find(({ category }) => category === name);
      // A group's member that is put back on sale no longer has a row of its own.
      fill(learns, row ? verdict(row) : h("span", { class: "muted" }, withhold.checked ? "Nothing" : "In group"));
    }
  }

  const element = table(
    "rates",
    ["Category", `Price in ${profile.currency}`, "Not for sale", "They learn"],
    lines.map(({ name, rate, withhold, learns }) => [foreign(name), rate, withhold, learns]),
  );
  return { element, read, show };
}
