// What the ledger adds up to, by period and buyer. Currencies are never added together.

import { h } from "../../../../ui/dom.js";
import { money, siteName } from "../../../../ui/format.js";
import { call } from "../../../../wallet/api.js";
import { switcher } from "../../widgets/inputs.js";
import { empty, section } from "../../widgets/layout.js";

/**
 * @import { Earned } from "louver-api"
 * @import { Page } from "../../page.js"
 */

/** @type {["day" | "month" | "year" | "all", string][]} */
const PERIODS = [["day", "Day"], ["month", "Month"], ["year", "Year"], ["all", "All time"]];

/** @param {Page} page */
export async function earnings(page) {
  const period = PERIODS.find(([name]) => name === page.picked.period)?.[0] ?? "month";
  const earned = await call("GET /v1/earnings", { period });
  if (earned.length === 0) {
    return section({ title: "Earnings" }, empty("Nothing earned yet", "Paid sales add up here, by buyer and period."));
  }
  /** @param {string} chosen */
  function choose(chosen) {
    page.picked.period = chosen;
    page.redraw();
  }
  const headings = ["Period and buyer", "Sales", "Received"].map((words) => h("th", { scope: "col" }, words));
  return section(
    { title: "Earnings", intro: "All payment methods, after fees.", tools: switcher("Period", PERIODS, period, choose) },
    h(
      "div",
      { class: "card" },
      h(
        "table",
        { class: "numbers earnings" },
        h("thead", {}, h("tr", {}, headings)),
        [...Map.groupBy(earned, (line) => line.period)].map(([label, lines]) =>
          h("tbody", {}, total("rowgroup", periodName(label), lines), lines.map((line) => total("row", siteName(line.origin), [line]))),
        ),
      ),
    ),
  );
}

/**
 * @param {"row" | "rowgroup"} scope
 * @param {string} name
 * @param {Earned[]} lines
 */
function total(scope, name, lines) {
  /** @type {(some: Earned[], key: "sales" | "received") => number} */
  const sum = (some, key) => some.reduce((before, line) => before + line[key], 0);
  const amounts = [...Map.groupBy(lines, (line) => line.currency).values()].map((some) => money(sum(some, "received"), some[0]));
  return h("tr", {}, h("th", { scope }, name), h("td", {}, `${sum(lines, "sales")}`), h("td", {}, amounts.join(" + ")));
}

/** @param {string} label "2026-12-20", "2026-12", "2026" or "all". */
function periodName(label) {
  if (label === "all") return "All time";
  const [, month, day] = label.split("-");
  return new Date(label).toLocaleDateString("en", {
    year: "numeric",
    month: month ? "long" : undefined,
    day: day ? "numeric" : undefined,
    timeZone: "UTC",
  });
}
