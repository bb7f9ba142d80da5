// An offer that no longer waits for a yes or a no.

import { table } from "../../ui/bars.js";
import { attempts, button, field, form, guardedButton, moneyInput, notice } from "../../ui/controls.js";
import { expandable, foreign, h } from "../../ui/dom.js";
import { money, parseMoney, siteName, when } from "../../ui/format.js";
import { delivery } from "../../ui/leaving.js";
import { manualTerms } from "../../ui/payment.js";
import { screen } from "../../ui/troubles.js";
import { headlines, knowledgeList, share, verdicts } from "../../ui/verdicts.js";
import { term } from "./brief.js";

/**
 * @import { Entry, OfferView } from "louver-api"
 * @import { Flow } from "./main.js"
 */

/** @param {Flow} flow */
export function paymentView(flow) {
  const { offer, sale } = flow;
  const { element: errors, run } = attempts();
  const manual = manualTerms(offer);
  const withdraw = () => run(() => flow.advance(sale.withdraw()));
  const pretend = () => run(() => flow.advance(sale.confirm()));
  const facts = [
    ...offer.warnings.map((warning) => notice("warning", warning)),
    offer.ways_to_pay.includes("cashu") && notice("info", "If it pays in ecash, your wallet checks the payment by itself."),
    h(
      "dl",
      { class: "card terms all" },
      manual && term("Reference", h("code", {}, manual.reference)),
      manual?.instructions && term("How to pay", foreign(manual.instructions)),
      term("Due by", when(offer.deadline)),
    ),
    manual ? confirmation(flow) : h("div", { class: "card" }, delivery(flow).element),
  ];
  return screen(
    `Waiting for ${money(offer.amount, offer)}`,
    `${offer.rule === null ? "You" : "One of your rules"} accepted. ${siteName(offer.origin)} gets none of your profile until it has paid. ` +
      (sale.practice ? "A real sale would wait in your inbox." : "The sale waits in your inbox."),
    ...(sale.practice ? [] : facts),
    errors,
    h(
      "div",
      { class: "answers" },
      button("Withdraw acceptance", withdraw),
      sale.practice ? button("Pretend that it pays", pretend, { style: "primary" }) : closeButton(),
    ),
  );
}

/**
 * Confirming money that came outside the wallet. Enter does not do it, because it is final.
 * @param {Flow} flow
 */
function confirmation(flow) {
  const leaving = delivery(flow);
  const { amount, confirm, errors } = receipt(flow.offer.amount, flow.offer, (received) => flow.advance(leaving.confirm(received)));
  return h(
    "div",
    { class: "card stack" },
    leaving.element,
    h("p", { class: "muted small" }, "Confirm only once you see the money in your own account. That releases this, and cannot be undone."),
    h("div", { class: "inline" }, amount, guardedButton("I have been paid", confirm)),
    errors,
  );
}

/** @param {Flow} flow */
export function staleView({ offer, sale, finish }) {
  const { element: errors, run } = attempts();
  const decline = () => run(() => finish(sale.decline()));
  return screen(
    "This offer is out of date",
    `Your prices or terms have changed since ${siteName(offer.origin)} offered ${money(offer.amount, offer)}, ` +
      "so it cannot be accepted. Decline it, and the site can make a new one.",
    errors,
    button("Decline", decline, { style: "primary" }),
  );
}

/** @param {Flow} flow */
export function unsoldView(flow) {
  const { offer, sale } = flow;
  const refused = offer.acceptance ? "You withdrew your acceptance" : "This offer was declined";
  return screen(
    offer.state === "expired" ? "This offer has expired" : refused,
    `${siteName(offer.origin)} got nothing of your profile from this offer.`,
    manualTerms(offer) && expandable("The money came after all", confirmation(flow)),
    sale.practice && button("Practise again", () => location.reload()),
    closeButton(),
  );
}

/** @param {Flow} flow */
export function soldView(flow) {
  const { offer, quote, paid, knows, sale: { practice } } = flow;
  if (practice) {
    const lines = Object.entries(practice).map(([name, fraction]) => [foreign(name), share(fraction)]);
    return screen(
      "The buyer would have received",
      `${quote?.empty ? "The stand-in, marked as not yours" : "These shares, and no site, search or purchase"}. It was only practice, so your ledger is unchanged.`,
      lines.length > 0 && h("div", { class: "card" }, table("numbers", ["Category", "Shown"], lines)),
      closeButton(),
    );
  }
  // A paid sale's quote leaves out the buyer's other sales.
  const together = knows.find(({ profile, sales }) => profile === offer.profile && sales > 1);
  const hasBounced = paid?.received === 0;
  return screen(
    hasBounced ? "The payment bounced" : paid ? `Sold for ${money(paid.received, paid)}` : "Sold",
    `${siteName(offer.origin)} ${hasBounced ? "can still" : "has paid, and can"} collect what you accepted and nothing else. The sale is in your ledger.`,
    h(
      "div",
      { class: "card stack learns" },
      together ? [h("h2", {}, `What they know from ${together.sales} sales`), knowledgeList(together) || h("p", {}, "Nothing.")] : quote && headlines(quote),
    ),
    quote && expandable(together ? "What this sale alone shows" : "What it gets", verdicts(quote)),
    paid?.method === "manual" && correction(paid, flow),
    closeButton(),
  );
}

/**
 * @param {Entry} paid
 * @param {Flow} flow
 */
function correction(paid, flow) {
  const { amount, confirm, errors } = receipt(paid.received, paid, (received) => flow.advance(flow.sale.confirm(received)));
  return expandable(
    "Correct the amount",
    form(confirm, { class: "stack" }, h("div", { class: "inline" }, amount, h("button", {}, "Save")), errors),
  );
}

/**
 * @param {number} expected
 * @param {OfferView | Entry} sale
 * @param {(received: number) => Promise<void>} record
 */
function receipt(expected, sale, record) {
  const { element: errors, run } = attempts();
  const received = moneyInput("received", sale, expected, { required: false });
  const confirm = () => run(async () => record(parseMoney(received.value, sale, 0)));
  return { amount: field(`Amount received in ${sale.currency}`, received), confirm, errors };
}

const closeButton = () => button("Close", () => window.close(), { style: "primary" });
