// The parts of the decision, in the order in which the owner reads them.

import { categoryBars, categoryNumbers, chips, cost, opened } from "../../ui/bars.js";
import { mark, notice } from "../../ui/controls.js";
import { foreign, h, prose } from "../../ui/dom.js";
import { count, list, money, percent, retention, siteName, when } from "../../ui/format.js";

/**
 * @import { Child } from "../../ui/dom.js"
 * @import { Exposure, Offer, Quote } from "../../wallet/types.js"
 */

const MOST_BARS = 6;
const MOST_NAMES = 12;

/**
 * Who asks, and for how much. The address leads, because the browser vouches for it alone.
 * @param {Offer} offer
 */
export function heading(offer) {
  return h(
    "div",
    { class: "heading" },
    mark(),
    h(
      "div",
      {},
      h(
        "h1",
        { tabindex: -1 },
        siteName(offer.origin),
        h("span", { class: "verb" }, " offers "),
        h("span", { class: "sum" }, money(offer.amount, offer)),
      ),
      h(
        "p",
        { class: "muted clipped" },
        ["for part of your ", h("strong", {}, foreign(offer.profile)), " profile. "],
        ["It calls itself “", foreign(offer.name), "”."],
      ),
    ),
  );
}

/** @param {Offer} offer */
export function terms(offer) {
  return h(
    "dl",
    { class: "terms" },
    term("Purpose, in its own words", h("div", { class: "purpose", tabindex: offer.purpose.length > 80 && 0 }, foreign(offer.purpose))),
    term("Says it keeps it", retention(offer.retention_days)),
    term("Open until", when(offer.deadline)),
  );
}

/**
 * @param {string} name
 * @param {Child} value
 */
export function term(name, value) {
  return h("div", {}, h("dt", { class: "eyebrow" }, name), h("dd", {}, value));
}

/** @param {Quote} quote */
export function verdict(quote) {
  const whole = quote.amount >= quote.full_price;
  return [
    h("h2", {}, `How much of what sets you apart ${money(quote.amount, quote)} gives away`),
    cost(quote),
    whole && notice("warning", "This reaches your full price, so it buys all that is not withheld."),
    ...quote.warnings.map((warning) => notice("warning", prose(warning))),
  ];
}

/** @param {Quote} quote */
export function openings(quote) {
  const rows = opened(quote);
  const rest = rows.slice(MOST_BARS).map((i) => quote.categories[i]);
  const all = count(quote.categories.length, "category", "categories");
  return [
    h("h2", {}, `Opens ${rows.length || "none"} of ${all}`),
    rows.length > 0 && categoryBars(quote, rows.slice(0, MOST_BARS)),
    rest.length > 0 && h("p", { class: "small" }, h("span", { class: "muted" }, "Also opens "), names(rest), "."),
  ];
}

/** @param {Quote} quote */
export function withheld(quote) {
  if (quote.withheld.length === 0) {
    return [h("h2", {}, "Nothing is withheld"), h("p", { class: "muted small" }, "Every category has a price.")];
  }
  return [h("h2", {}, "Withheld at any price"), chips(quote.withheld)];
}

/**
 * @param {Exposure[]} already
 * @param {Quote} quote
 */
export function history(already, quote) {
  const title = h("h2", {}, "What this site already has");
  if (already.length === 0) {
    return [title, h("p", { class: "muted small" }, "Nothing. You have never sold to it.")];
  }
  const lines = already.map(({ profile, edition, sales, shown, inferred }) => {
    const same = profile === quote.profile && edition === quote.edition;
    const known = inferred.method === "assumed" ? "all that is not withheld" : `at least ${percent(inferred.overall)}`;
    return h(
      "p",
      { class: "small" },
      h("strong", {}, count(sales, "sale")),
      same ? " of this profile" : [" of ", foreign(profile), ` (edition ${edition})`],
      [" opened ", names(Object.keys(shown)), `. It can work out ${known}.`],
    );
  });
  return [title, ...lines, h("p", { class: "muted small" }, "Together with this sale, it may learn more.")];
}

/** @param {Quote} quote */
export function numbers(quote) {
  const risk = quote.risk === null ? "infinite" : Number(quote.risk.toPrecision(4));
  return [
    categoryNumbers(quote),
    h(
      "p",
      { class: "muted small" },
      "Only the “Buyer gets” column leaves your wallet. “Opened” is how far it has moved from the " +
        "free profile towards the real one. “Inferable” is how much of that gap a buyer who knows " +
        "Louver's method can close, at least. ",
      `Edition ${quote.edition}; privacy function ${quote.risk_function}, risk ${risk}.`,
    ),
  ];
}

/** @param {string[]} categories */
function names(categories) {
  const more = categories.length - MOST_NAMES;
  const shown = more > 1 ? [...categories.slice(0, MOST_NAMES), `${more} more`] : categories;
  return foreign(list(shown) || "nothing");
}
