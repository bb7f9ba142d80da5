// Each sale, the latest first.

import { table } from "../../../../ui/bars.js";
import { button, field, moneyInput } from "../../../../ui/controls.js";
import { expandable, foreign, h } from "../../../../ui/dom.js";
import { money, parseMoney, retention, siteName, when } from "../../../../ui/format.js";
import { covered, summary, verdicts } from "../../../../ui/verdicts.js";
import { call } from "../../../../wallet/api.js";
import { facts, folded, section, tag } from "../../widgets/layout.js";
import { paged } from "./paging.js";

/**
 * @import { Entry } from "louver-api"
 * @import { Page } from "../../page.js"
 */

const PER_PAGE = 20;

/** @param {Page} page */
export async function sales(page) {
  const origin = page.picked.buyer || undefined;
  const list = await paged(page, {
    more: "Show earlier sales",
    size: PER_PAGE,
    read: (/** @type {Entry | undefined} */ last, limit) => call("GET /v1/ledger", { origin, before: last?.number, limit }),
    draw: (sale) => saleRow(page, sale),
  });
  return list && section({ title: "Sales", intro: "Open one to see what it showed by itself. Several sales together can show more." }, list);
}

/**
 * @param {Page} page
 * @param {Entry} sale
 */
function saleRow(page, sale) {
  const { quote } = sale;
  const basis = quote.withheld.length > 0 && h("p", { class: "muted small" }, "These include the stand-ins, so they are lower than the shares above.");
  return folded(
    [siteName(sale.origin), !sale.collected && tag("not collected yet"), sale.received === 0 && tag("payment bounced", "bad")],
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
    body: [
      field(`Amount received in ${sale.currency}`, received),
      "If the payment has bounced, enter 0.",
      `This changes only your ledger. The release is not taken back: the buyer ${sale.collected ? "keeps what it got" : "can still collect it"}.`,
    ],
    verb: "Save",
    work: () => call("POST /v1/offers/{offer}/confirm", { offer: sale.offer, body: { received: parseMoney(received.value, sale, 0) } }),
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
