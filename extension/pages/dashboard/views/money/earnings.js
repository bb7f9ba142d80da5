// What the ledger adds up to, by period and buyer. Currencies are never added together.

import { tableHead } from "../../../../ui/bars.js";
import { h } from "../../../../ui/dom.js";
import { dateName, money, siteName, sum } from "../../../../ui/format.js";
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
  return section(
    { title: "Earnings", intro: "All payment methods, after fees.", tools: switcher("Period", PERIODS, period, (chosen) => page.pick({ period: chosen })) },
    h(
      "div",
      { class: "card" },
      h(
        "table",
        { class: "numbers earnings" },
        tableHead(["Period and buyer", "Sales", "Received"]),
        [...Map.groupBy(earned, (line) => line.period)].map(([label, lines]) =>
          h("tbody", {}, total("rowgroup", period === "all" ? "All time" : dateName(label, "long"), lines), lines.map((line) => total("row", siteName(line.origin), [line]))),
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
  const amounts = [...Map.groupBy(lines, (line) => line.currency).values()].map((some) => money(sum(some.map((line) => line.received)), some[0]));
  return h("tr", {}, h("th", { scope }, name), h("td", {}, `${sum(lines.map((line) => line.sales))}`), h("td", {}, amounts.join(" + ")));
}
