// What a file holds, as Louver understood it.

import { tableHead } from "../../../ui/bars.js";
import { foreign, h } from "../../../ui/dom.js";
import { UNNAMED, count, list } from "../../../ui/format.js";
import { wide } from "../widgets/layout.js";

/** @import { PreviewRow, Summary } from "louver-api" */

/** @param {string} reason */
const inWords = (reason) => reason.replaceAll("_", " ");

/** @param {Summary} summary */
export function understood({ format, read, counted, skipped, spent_by_currency: spent, preview }) {
  const totals = Object.entries(spent ?? {}).map(([code, total]) => (code === UNNAMED ? total : `${total} ${code}`));
  const reasons = Object.entries(skipped).map(([reason, number]) => `${inWords(reason)} ${number.toLocaleString("en")}`);
  const what = spent ? count(counted, "purchase") : count(counted, "entry", "entries");
  return [
    h(
      "div",
      {},
      h("p", {}, h("strong", {}, counted > 0 ? `${what} to import.` : "Nothing in it counts."), totals.length > 0 && ` Money out: ${list(totals)}.`),
      h("p", { class: "muted small" }, `Read as ${format}.`, read > counted && ` Skipped: ${reasons.join(", ")}.`),
    ),
    preview && preview.rows.length > 0 && firstRows(preview.rows),
  ];
}

/** @param {PreviewRow[]} rows */
function firstRows(rows) {
  /** @param {PreviewRow} row */
  const line = ({ date, payee, amount, currency, skipped }) =>
    h(
      "tr",
      { class: skipped && "muted" },
      h("td", { class: "sum" }, date ?? "No date"),
      h("td", {}, foreign(payee), skipped && h("span", { class: "skipped" }, `Skipped: ${inWords(skipped)}`)),
      h("td", { class: "sum" }, `${amount} ${currency}`),
    );
  return wide(
    "The first rows",
    h(
      "table",
      { class: "first-rows" },
      h("caption", { class: "muted small" }, "The first rows, as understood. What you spent should have a minus here."),
      tableHead(["Date", "Payee", "Amount"]),
      h("tbody", {}, rows.map(line)),
    ),
  );
}
