// Each sale, the latest first.

import { table } from "../../../../ui/bars.js";
import { button, field, moneyInput } from "../../../../ui/controls.js";
import { expandable, foreign, h } from "../../../../ui/dom.js";
import { money, parseMoney, retention, siteName, when } from "../../../../ui/format.js";
import { covered, summary, verdicts } from "../../../../ui/verdicts.js";
import { call } from "../../../../wallet/api.js";
import { select } from "../../widgets/inputs.js";
import { facts, folded, section, tag } from "../../widgets/layout.js";

/**
 * @import { Entry } from "louver-api"
 * @import { Page } from "../../page.js"
 */

const PER_PAGE = 20;

/**
 * @param {Page} page
 * @param {string[]} buyers
 */
export async function sales(page, buyers) {
  const list = h("ul", { class: "rows" });
  const earlier = button("Show earlier sales", () => page.attempt(async () => (await extend())?.focus()));
  const origin = page.picked.buyer || undefined;
  /** @type {number | undefined} */
  let before;

  /** Add a page of sales, and return the first of them. */
  async function extend() {
    const found = await call("GET /v1/ledger", { origin, before, limit: PER_PAGE + 1 });
    const added = found.slice(0, PER_PAGE).map((sale) => saleRow(page, sale));
    list.append(...added);
    earlier.hidden = found.length <= PER_PAGE;
    if (!earlier.hidden) before = found[PER_PAGE - 1].number;
    return added[0]?.querySelector("summary");
  }

  /** @type {() => unknown} */
  const onchange = () => page.pick({ buyer: buyer.value });
  /** @type {[string, string][]} */
  const named = buyers.map((origin) => [origin, siteName(origin)]);
  const buyer = select({ name: "buyer", "aria-label": "Buyer", onchange }, [["", "All buyers"], ...named], page.picked.buyer);

  await extend();
  return section(
    { title: "Sales", intro: "Open one to see what its buyer learnt.", tools: buyers.length > 1 && buyer },
    list,
    h("p", {}, earlier),
  );
}

/**
 * @param {Page} page
 * @param {Entry} sale
 */
function saleRow(page, sale) {
  const { quote } = sale;
  const basis = quote.withheld.length > 0 && h("p", { class: "muted small" }, "These include the stand-ins, so they are lower than the shares above.");
  return folded(
    [siteName(sale.origin), !sale.collected && tag("not collected yet")],
    [foreign(quote.profile), ` · ${when(sale.paid_at)}`],
    () => [
      summary(quote),
      terms(sale),
      sale.method === "manual" && h("p", {}, button("Correct the amount…", () => correct(page, sale))),
      verdicts(quote),
      expandable("Released, per million", basis, release(sale)),
    ],
    h("span", { class: "sum" }, h("span", { class: "muted small" }, "Paid "), h("strong", { class: "received" }, money(sale.received, sale))),
  );
}

/**
 * @param {Page} page
 * @param {Entry} sale
 */
function correct(page, sale) {
  const received = moneyInput("received", sale, sale.received);
  page.ask({
    title: "Correct the amount",
    body: [field(`Amount received in ${sale.currency}`, received), "This changes only your ledger. The buyer keeps what it got."],
    verb: "Save",
    work: () => call("POST /v1/offers/{offer}/confirm", { offer: sale.offer, body: { received: parseMoney(received.value, sale) } }),
    done: "The amount is corrected.",
  });
}

/** @param {Entry} sale */
function terms(sale) {
  const how = sale.method === "cashu" ? "In ecash, after fees" : "Outside the wallet, as you confirmed";
  return facts([
    ["It called itself", foreign(sale.name)],
    ["Purpose, in its own words", foreign(sale.purpose)],
    ["Said it keeps the data", retention(sale.retention_days)],
    ["Offered", money(sale.amount, sale), h("span", {}, "For ", covered(sale.quote.only))],
    ["Received", money(sale.received, sale), how],
    ["Sold from", `Edition ${sale.quote.edition}`, `Privacy function ${sale.quote.risk_function}`],
  ]);
}

/** @param {Entry} sale */
function release({ quote }) {
  const lines = quote.categories.map((name, i) => [
    h("span", {}, foreign(name), quote.withheld.includes(name) && h("span", { class: "muted" }, " (stand-in)")),
    quote.released[i].toLocaleString("en"),
  ]);
  return table("numbers per-million", ["Category", "Parts per million"], lines);
}
