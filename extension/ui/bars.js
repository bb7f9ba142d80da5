// A quote in pictures: how much it gives away, and in which categories.

import { foreign, h } from "./dom.js";
import { finePercent, percent } from "./format.js";

/**
 * @import { Quote } from "../wallet/types.js"
 * @import { Child } from "./dom.js"
 * @typedef {"actual" | "initial" | "apparent" | "inferred"} Series
 */

/** The owner's words for the three profiles. */
export const WORDS = { initial: "Shown for free", apparent: "Buyer gets", actual: "Really you" };
const PROFILES = /** @type {const} */ (["initial", "apparent", "actual"]);

/**
 * A bar has no text of its own: put the number beside it.
 * @param {Series} series
 * @param {number} length From 0 to 1.
 */
export const bar = (series, length) => h("span", { class: `bar ${series}`, "--length": length });

/** @param {[Series, string][]} entries */
export function legend(entries) {
  const keys = entries.map(([series, words]) => h("span", { class: `key ${series}` }, words));
  return h("p", { class: "legend" }, keys);
}

/**
 * @param {Series} series
 * @param {string} label
 * @param {number} share
 * @param {string} [figure]
 */
export function meter(series, label, share, figure = percent(share)) {
  return h(
    "div",
    { class: `meter ${series}` },
    h("p", {}, h("span", {}, label), " ", h("strong", {}, figure)),
    h("span", { class: "track" }, bar(series, share)),
  );
}

/**
 * The face value beside what a buyer who knows the method learns. One is never shown alone.
 * @param {Quote} quote
 */
export function cost({ face_value, inferred }) {
  return h(
    "div",
    { class: "cost" },
    meter("apparent", "At face value", face_value),
    inferred.method === "assumed"
      ? meter("inferred", "Assume a careful buyer learns everything not withheld", 1, "All")
      : meter("inferred", "A careful buyer can work out at least", inferred.overall),
  );
}

/**
 * The indices of the categories that a quote opens, the one that moves furthest first.
 * @param {Quote} quote
 */
export function opened({ disclosure, apparent, initial }) {
  /** @param {number} i */
  const moved = (i) => Math.abs(apparent[i] - initial[i]);
  return [...disclosure.keys()].filter((i) => disclosure[i] > 1e-9).sort((a, b) => moved(b) - moved(a));
}

/**
 * @param {Quote} quote
 * @param {number[]} rows Indices of its categories.
 */
export function categoryBars(quote, rows) {
  const longest = Math.max(...rows.flatMap((i) => PROFILES.map((series) => quote[series][i])));
  /** @param {number} i */
  function bars(i) {
    const label = PROFILES.map((series) => `${WORDS[series]} ${finePercent(quote[series][i])}`);
    return h(
      "div",
      { class: "bars", role: "img", "aria-label": label.join(", "), title: label.join("\n") },
      PROFILES.map((series) => bar(series, quote[series][i] / (longest || 1))),
    );
  }
  return h(
    "div",
    {},
    table(
      "categories",
      ["Category", "Share of your interest", "Face value", "Careful buyer"],
      rows.map((i) => [
        foreign(quote.categories[i]),
        bars(i),
        percent(quote.disclosure[i]),
        inferredOf(quote, i),
      ]),
    ),
    legend(PROFILES.map((series) => [series, WORDS[series]])),
  );
}

/**
 * Every category in numbers.
 * @param {Quote} quote
 */
export function categoryNumbers(quote) {
  return table(
    "numbers",
    ["Category", ...PROFILES.map((series) => WORDS[series]), "Face value", "Careful buyer"],
    quote.categories.map((name, i) => [
      foreign(name),
      ...PROFILES.map((series) => finePercent(quote[series][i])),
      quote.withheld.includes(name) ? "withheld" : percent(quote.disclosure[i]),
      inferredOf(quote, i),
    ]),
  );
}

/**
 * @param {Quote} quote
 * @param {number} i
 */
function inferredOf({ inferred }, i) {
  const share = inferred.by_category[i];
  return inferred.method === "assumed" && share > 0 ? "assume all" : percent(share);
}

/**
 * @param {string} style A class: "numbers" aligns all but the first column to the right.
 * @param {string[]} headings
 * @param {Child[][]} rows The first cell of each names its row.
 */
export function table(style, headings, rows) {
  /** @param {Child[]} cells */
  const row = ([name, ...cells]) =>
    h("tr", {}, h("th", { scope: "row" }, name), cells.map((cell) => h("td", {}, cell)));
  return h(
    "table",
    { class: style },
    h("thead", {}, h("tr", {}, headings.map((heading) => h("th", { scope: "col" }, heading)))),
    h("tbody", {}, rows.map(row)),
  );
}

/** @param {string[]} names */
export function chips(names) {
  return h("ul", { class: "chips" }, names.map((name) => h("li", {}, foreign(name))));
}
