// The parts of the decision, in the order in which the owner reads them.

import { categoryBars, categoryNumbers, chips, cost, opened } from "../../ui/bars.js";
import { mark, notice } from "../../ui/controls.js";
import { foreign, h, prose } from "../../ui/dom.js";
import { count, list, money, percent, retention, siteName, when } from "../../ui/format.js";

/**
 * @import { Child } from "../../ui/dom.js"
 * @import { Exposure, Offer, Quote } from "../../wallet/types.js"
 */

const MOST_BARS = 5;
const MOST_NAMES = 8;
const WORTH_NAMING = 0.1;

/**
 * Who asks, and for how much. The address comes first: it is all that the browser verifies.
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
    term("Says it is for", h("div", { class: "purpose", tabindex: offer.purpose.length > 80 && 0 }, foreign(offer.purpose))),
    term("Says it keeps the data", offer.retention_days ? retention(offer.retention_days) : "Not at all"),
    term("Decide by", when(offer.deadline)),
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
    h(
      "h2",
      {},
      `What ${money(quote.amount, quote)} gives away `,
      h("span", { class: "gloss" }, "as a share of what makes you different"),
    ),
    cost(quote),
    whole && notice("warning", "This reaches your full price, so it buys all that is not withheld."),
    ...quote.warnings.map((warning) => notice("warning", prose(warning))),
  ];
}

/** @param {Quote} quote */
export function openings(quote) {
  const rows = opened(quote);
  const rest = rows.slice(MOST_BARS).map((i) => quote.categories[i]);
  // The shares sum to one and the method is public, so a closed category can be guessed at too.
  const guessed = quote.categories.filter(
    (_, i) => !rows.includes(i) && quote.inferred.by_category[i] >= WORTH_NAMING,
  );
  const all = count(quote.categories.length, "category", "categories");
  return [
    h("h2", {}, `Opens ${rows.length || "none"} of ${all}`),
    rows.length > 0 && categoryBars(quote, rows.slice(0, MOST_BARS)),
    sentence("Also opens", rest),
    quote.inferred.method === "assumed"
      ? sentence("Not opened, but assume that a careful buyer also learns", guessed)
      : sentence("Not opened, but a careful buyer can work out some of", guessed),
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
    const known = inferred.method === "assumed"
      ? "Assume that it knows all that is not withheld."
      : `It can work out at least ${percent(inferred.overall)}.`;
    return h(
      "p",
      { class: "small" },
      h("strong", {}, count(sales, "sale")),
      same ? " of this profile" : [" of ", foreign(profile), ` (edition ${edition})`],
      [" opened ", names(Object.keys(shown)), `. ${known}`],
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
      "Only the “Buyer gets” column leaves your wallet. “Face value” is how far it has moved from " +
        "the free profile towards the real one. “Careful buyer” is how much of that gap a buyer who " +
        "knows Louver's method can close, at least. A withheld category shows its free share, and " +
        "the others are scaled to fit, so even one that is fully open can differ from the real one. ",
      `Edition ${quote.edition}; privacy function ${quote.risk_function}, risk ${risk}.`,
    ),
  ];
}

/**
 * @param {string} start
 * @param {string[]} categories
 */
function sentence(start, categories) {
  if (categories.length === 0) return null;
  return h("p", { class: "small" }, h("span", { class: "muted" }, `${start} `), names(categories), ".");
}

/** @param {string[]} categories */
function names(categories) {
  const more = categories.length - MOST_NAMES;
  const shown = more > 1 ? [...categories.slice(0, MOST_NAMES), `${more} more`] : categories;
  return foreign(list(shown) || "nothing");
}
