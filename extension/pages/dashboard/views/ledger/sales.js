// Each sale, the latest first.

import { cost, table } from "../../../../ui/bars.js";
import { foreign, h } from "../../../../ui/dom.js";
import { money, percent, retention, siteName, when } from "../../../../ui/format.js";
import { call } from "../../../../wallet/api.js";
import { gauges } from "../../widgets/gauge.js";
import { button, select } from "../../widgets/inputs.js";
import { facts, folded, section, tag, wide } from "../../widgets/layout.js";
import { inferredScore, score } from "./exposure.js";

/**
 * @import { Page } from "../../page.js"
 * @import { Sale } from "../../types.js"
 */

const PER_PAGE = 20;

/**
 * @param {Page} page
 * @param {string[]} brokers
 */
export async function sales(page, brokers) {
  const list = h("ul", { class: "rows" });
  const earlier = button("Show earlier sales", () => page.attempt(async () => (await extend())?.focus()));
  const query = new URLSearchParams({ limit: `${PER_PAGE + 1}` });
  if (page.picked.broker) query.set("origin", page.picked.broker);

  /** Add a page of sales, and return the first of them. */
  async function extend() {
    /** @type {Sale[]} */
    const found = await call("GET", `/v1/ledger?${query}`);
    const added = found.slice(0, PER_PAGE).map(saleRow);
    list.append(...added);
    earlier.hidden = found.length <= PER_PAGE;
    if (!earlier.hidden) query.set("before", `${found[PER_PAGE - 1].number}`);
    return added[0]?.querySelector("summary");
  }

  function onchange() {
    page.picked.broker = broker.value;
    page.redraw();
  }
  /** @type {[string, string][]} */
  const named = brokers.map((origin) => [origin, siteName(origin)]);
  const broker = select({ name: "broker", "aria-label": "Broker", onchange }, [["", "All brokers"], ...named], page.picked.broker);

  await extend();
  return section(
    { title: "Sales", intro: "Open one to see the numbers that its buyer got.", tools: brokers.length > 1 && broker },
    list,
    h("p", {}, earlier),
  );
}

/** @param {Sale} sale */
function saleRow(sale) {
  const { quote } = sale;
  return folded(
    [
      h(
        "span",
        { class: "about" },
        h("span", { class: "name" }, siteName(sale.origin), !sale.collected && tag("not collected yet")),
        h("span", { class: "muted small" }, foreign(quote.profile), ` · ${when(sale.paid_at)}`),
      ),
      score("actual", "Paid", money(sale.received, sale)),
      score("apparent", "Face value", percent(quote.face_value)),
      inferredScore(quote.inferred),
    ],
    () => [terms(sale), cost(quote), wide(`What sale ${sale.number} released`, release(sale))],
  );
}

/** @param {Sale} sale */
function terms(sale) {
  const how = sale.method === "cashu" ? "In ecash, after fees" : "Outside the wallet, as you confirmed";
  return facts([
    ["It called itself", foreign(sale.name)],
    ["Purpose, in its own words", foreign(sale.purpose)],
    ["Said it keeps the data", retention(sale.retention_days)],
    ["Offered", money(sale.amount, sale)],
    ["Received", money(sale.received, sale), how],
    ["Sold from", `Edition ${sale.quote.edition}`, `Privacy function ${sale.quote.risk_function}`],
  ]);
}

/** @param {Sale} sale */
function release({ quote }) {
  const { categories, disclosure, inferred, released } = quote;
  const order = [...categories.keys()].sort((a, b) => disclosure[b] - disclosure[a] || inferred.by_category[b] - inferred.by_category[a]);
  return table(
    "gauges released",
    ["Category", "Released, per million", "At face value", "A careful buyer can work out at least"],
    order.map((i) => [foreign(categories[i]), released[i].toLocaleString("en"), ...gauges(quote, i)]),
  );
}
