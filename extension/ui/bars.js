// Bars, legends and tables, and a quote's estimates.

import { foreign, h } from "./dom.js";
import { percent } from "./format.js";

/**
 * @import { Quote } from "louver-api"
 * @import { Child } from "./dom.js"
 * @typedef {"actual" | "initial" | "apparent" | "inferred"} Series
 */

/** The owner's words for the three profiles. */
export const WORDS = { actual: "Yours", initial: "Stand-in", apparent: "Shown" };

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
function meter(series, label, share, figure = percent(share)) {
  return h(
    "div",
    { class: `meter ${series}` },
    h("p", {}, h("span", {}, label), " ", h("strong", {}, figure)),
    h("span", { class: "track" }, bar(series, share)),
  );
}

/**
 * The face value beside what a buyer who knows the method learns. Both are details: an owner
 * decides on the verdicts.
 * @param {Quote} quote
 */
export function cost({ face_value, inferred }) {
  return h(
    "div",
    { class: "cost" },
    meter("apparent", "At face value", face_value),
    inferred.method === "assumed"
      ? meter("inferred", "Assume a careful buyer learns all that is for sale", 1, "All")
      : meter("inferred", "A careful buyer can work out at least", inferred.overall),
  );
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
  return h("table", { class: style }, tableHead(headings), h("tbody", {}, rows.map(row)));
}

/** @param {string[]} headings */
export const tableHead = (headings) => h("thead", {}, h("tr", {}, headings.map((heading) => h("th", { scope: "col" }, heading))));

/** @param {string[]} names */
export function chips(names) {
  return h("ul", { class: "chips" }, names.map((name) => h("li", {}, foreign(name))));
}
