// What a buyer learns, category by category: it knows the share, gets a hint, or learns nothing.

import { WORDS, bar, chips, legend, tableHead } from "./bars.js";
import { foreign, h, stack } from "./dom.js";
import { count, list } from "./format.js";

/** @import { Knowledge, Quote, Row } from "louver-api" */

const SERIES = /** @type {const} */ (["actual", "initial", "apparent"]);
const ORDER = ["known", "hint", "nothing"];

/**
 * With one decimal only where there is one, as in a quote's summary.
 * @param {number} fraction
 */
export const share = (fraction) => `${Number((100 * fraction).toFixed(1))}%`;

/**
 * Its last sentence, about all the other categories, gets a line of its own.
 * @param {Quote} quote
 */
export function summary(quote) {
  const [, first, last] = /^(.+\.) ([^.]+\.)$/s.exec(quote.summary) ?? ["", quote.summary];
  return h("p", { class: "summary" }, h("strong", {}, foreign(first)), last && [" ", h("span", {}, last)]);
}

/** @param {Row} row */
const verdict = (row) => h("span", { class: `verdict ${row.verdict}` }, verdictWords(row));

/** @param {Row} row */
const verdictWords = (row) => ({ known: "Known", hint: `Hint: ${row.hint}`, nothing: "Nothing" })[row.verdict];

/**
 * Every category's verdict. Each column of shares adds up to 100%.
 * @param {Quote} quote
 */
export function verdicts(quote) {
  // A named sale keeps its order, with the rest last.
  const rows = quote.rows.toSorted((a, b) => ORDER.indexOf(a.verdict) - ORDER.indexOf(b.verdict) || (quote.only ? 0 : b.yours - a.yours));
  const released = rows.filter((row) => row.shown !== null);
  const unnamed = Map.groupBy(rows.filter((row) => row.shown === null), verdictWords);
  const rest = quote.categories.at(-1);
  const rounding = quote.precision ? `, and yours are rounded to ${quote.precision}%` : "";
  return stack(
    shareTable(released),
    h("p", { class: "muted small" }, `Shares are of what is for sale${rounding}. Only “Shown” leaves your wallet. “Known” means: assume that the buyer has your share.`),
    labelled([
      ...[...unnamed].map(([words, some]) => group(`Inside “${rest}” · ${words}`, some.map((row) => row.category))),
      ...Object.entries(quote.groups).map(([name, members]) => group(`Sold together as “${name}”`, members)),
      group("Not for sale · the buyer gets the stand-in", quote.withheld),
    ]),
  );
}

/** @param {Row[]} rows */
function shareTable(rows) {
  /** @param {Row} row */
  const shares = (row) => [row.yours, row.stand_in ?? 0, row.shown ?? 0];
  const longest = Math.max(...rows.flatMap(shares)) || 1;
  /** @param {Row} row */
  const bars = (row) => h("div", { class: "bars" }, shares(row).map((length, i) => bar(SERIES[i], length / longest)));
  /** @param {Row} row */
  const line = (row) =>
    h("tr", {}, h("th", { scope: "row" }, foreign(row.category), bars(row)), shares(row).map((part) => h("td", {}, share(part))));
  const headings = ["Category", ...SERIES.map((series) => WORDS[series])];
  return h(
    "div",
    {},
    h(
      "table",
      { class: "numbers verdicts" },
      tableHead(headings),
      [...Map.groupBy(rows, verdictWords).values()].map((alike) =>
        h("tbody", {}, h("tr", {}, h("th", { scope: "rowgroup", colspan: headings.length }, verdict(alike[0]))), alike.map(line)),
      ),
    ),
    legend(SERIES.map((series) => [series, WORDS[series]])),
  );
}

/**
 * "Knows 3 categories, and has a hint about 2"
 * @param {Knowledge} knowledge
 */
export function knowledgeLine({ known, hints }) {
  const [sure, hinted] = [Object.keys(known).length, Object.keys(hints).length];
  const categories = count(sure || hinted, "category", "categories");
  if (sure) return `Knows ${categories}${hinted ? `, and has a hint about ${hinted}` : ""}`;
  return hinted ? `Has a hint about ${categories}` : "Knows nothing";
}

/** @param {Knowledge} knowledge */
export function knowledgeList({ known, hints }) {
  const sure = Object.entries(known).sort((a, b) => b[1] - a[1]);
  const hinted = Map.groupBy(Object.keys(hints), (name) => hints[name]);
  return labelled([
    group("Known", sure.map(([name, fraction]) => `${name} ${share(fraction)}`)),
    ...[...hinted].map(([hint, names]) => group(`Hint: ${hint}`, names)),
  ]);
}

/**
 * "travel and food", or "the whole profile".
 * @param {string[] | null} [only]
 */
export const covered = (only) => (only ? foreign(list(only)) : "the whole profile");

/**
 * @param {string} label
 * @param {string[]} names
 */
function group(label, names) {
  return names.length > 0 && h("div", {}, h("dt", { class: "eyebrow" }, foreign(label)), h("dd", {}, chips(names)));
}

/** @param {(HTMLElement | false)[]} groups */
const labelled = (groups) => groups.some(Boolean) && h("dl", { class: "learnt" }, groups);
