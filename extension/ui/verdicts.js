// What a buyer learns, category by category: it knows the share, gets a hint, or learns nothing.

import { WORDS, bar, chips, legend, tableHead } from "./bars.js";
import { notice } from "./controls.js";
import { foreign, h, stack } from "./dom.js";
import { count, list } from "./format.js";

/** @import { Knowledge, Quote, Row } from "louver-api" */

const SERIES = /** @type {const} */ (["actual", "initial", "apparent"]);
const ORDER = ["known", "hint", "nothing"];
const MOST_NAMED_HINTS = 4;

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

/**
 * What to read first: the alerts, and then what is new. A few new hints are named too.
 * @param {Quote} quote
 */
export function headlines(quote) {
  const hinted = quote.rows.filter((row) => row.new && row.verdict === "hint" && !isRest(row, quote));
  return [
    ...quote.alerts.map((alert) => notice("warning", h("strong", {}, foreign(alert)))),
    h("div", { class: "news-of-sale" }, summary(quote), hinted.length > 0 && hinted.length <= MOST_NAMED_HINTS && chips(hinted.map((row) => row.category))),
  ];
}

/**
 * Whether it is the sum of all that a named sale does not name. Its members have rows too.
 * @param {Row} row
 * @param {Quote} quote
 */
const isRest = (row, quote) => row.shown !== null && !quote.only?.includes(row.category) && quote.rows.some((other) => isInsideRest(other, quote));

/**
 * @param {Row} row
 * @param {Quote} quote
 */
function isInsideRest({ category, shown, withheld }, { only, groups }) {
  return Boolean(only) && shown === null && !withheld && !only?.some((name) => Object.hasOwn(groups, name) && groups[name].includes(category));
}

/** @param {Row} row */
const verdictWords = (row) => ({ known: "Known", hint: `Hint: ${row.hint}`, nothing: "Nothing" })[row.verdict];

/**
 * Every category's verdict. If the buyer had some of it before, the rest is marked as new.
 * @param {Quote} quote
 */
export function verdicts(quote) {
  const isMixed = quote.rows.some((row) => row.verdict !== "nothing" && !row.new);
  /** @param {Row} row */
  const words = (row) => `${isMixed && row.new ? "New · " : ""}${verdictWords(row)}`;
  /** @param {Row} row */
  const place = (row) => (row.withheld ? "Not for sale" : isInsideRest(row, quote) ? `Inside “${quote.categories.at(-1)}”` : "From its sales together");
  /** @param {Row} row */
  const named = (row) => (row.verdict === "known" ? `${row.category} ${share(row.yours)}` : row.category);
  /** @param {Row} row */
  const rank = (row) => ORDER.indexOf(row.verdict) + (row.new ? 0 : ORDER.length) - (row.withheld ? ORDER.length : 0);

  // A named sale keeps its order, with the rest last.
  const rows = quote.rows.toSorted((a, b) => rank(a) - rank(b) || (quote.only ? 0 : b.yours - a.yours));
  const unnumbered = Map.groupBy(rows.filter((row) => row.shown === null), (row) => `${place(row)} · ${words(row)}`);
  const rounding = quote.precision ? `, and yours are rounded to ${quote.precision}%` : "";
  return stack(
    shareTable(rows.filter((row) => row.shown !== null), quote.empty ? SERIES.slice(1) : SERIES, words),
    h(
      "p",
      { class: "muted small" },
      quote.empty
        ? "None of these numbers is yours. The buyer is told so."
        : `Shares are of what is for sale${rounding}. Only “Shown” leaves your wallet. “Known” means: assume that the buyer has your share.`,
    ),
    labelled([
      ...[...unnumbered].map(([label, some]) => group(label, some.map(named))),
      ...Object.entries(quote.groups).map(([name, members]) => group(`Sold together as “${name}”`, members)),
      group("Not for sale · this sale shows the stand-in", quote.withheld.filter((name) => !quote.gives_away.includes(name))),
    ]),
  );
}

/**
 * Each column of shares adds up to 100%.
 * @param {Row[]} rows
 * @param {readonly (typeof SERIES)[number][]} columns
 * @param {(row: Row) => string} words Rows with the same words share a heading.
 */
function shareTable(rows, columns, words) {
  /** @param {Row} row */
  const shares = (row) => columns.map((series) => ({ actual: row.yours, initial: row.stand_in, apparent: row.shown })[series] ?? 0);
  const longest = Math.max(...rows.flatMap(shares)) || 1;
  /** @param {Row} row */
  const bars = (row) => h("div", { class: "bars" }, shares(row).map((length, i) => bar(columns[i], length / longest)));
  /** @param {Row} row */
  const line = (row) =>
    h("tr", {}, h("th", { scope: "row" }, foreign(row.category), bars(row)), shares(row).map((part) => h("td", {}, share(part))));
  const headings = ["Category", ...columns.map((series) => WORDS[series])];
  /** @param {Row} row */
  const verdict = (row) => h("tr", {}, h("th", { scope: "rowgroup", colspan: headings.length }, h("span", { class: `verdict ${row.verdict}` }, words(row))));
  return h(
    "div",
    {},
    h(
      "table",
      { class: "numbers verdicts" },
      tableHead(headings),
      [...Map.groupBy(rows, words).values()].map((alike) => h("tbody", {}, verdict(alike[0]), alike.map(line))),
    ),
    legend(columns.map((series) => [series, WORDS[series]])),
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
