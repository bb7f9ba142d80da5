// An offer that no longer waits for a yes or a no.

import { table } from "../../ui/bars.js";
import { attempts, button, field, form, guardedButton, moneyInput, notice } from "../../ui/controls.js";
import { expandable, foreign, h } from "../../ui/dom.js";
import { money, parseMoney, siteName, when } from "../../ui/format.js";
import { manualTerms } from "../../ui/payment.js";
import { screen } from "../../ui/troubles.js";
import { share, summary, verdicts } from "../../ui/verdicts.js";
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
    manual && confirmation(flow),
  ];
  return screen(
    `Waiting for ${money(offer.amount, offer)}`,
    `${offer.rule === null ? "You" : "One of your rules"} accepted. ${siteName(offer.origin)} gets nothing until it has paid. ` +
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
  const { amount, confirm, errors } = receipt(flow.offer.amount, flow.offer, flow);
  return h(
    "div",
    { class: "card stack" },
    h("p", { class: "muted small" }, "Confirm only once you see the money in your own account. That releases the data, and cannot be undone."),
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
    `${siteName(offer.origin)} got nothing of your profile.`,
    manualTerms(offer) && expandable("The money came after all", confirmation(flow)),
    sale.practice && button("Practise again", () => location.reload()),
    closeButton(),
  );
}

/** @param {Flow} flow */
export function soldView(flow) {
  const { offer, quote, paid, sale: { practice } } = flow;
  if (practice) {
    const lines = Object.entries(practice).map(([name, fraction]) => [foreign(name), share(fraction)]);
    return screen(
      "The buyer would have received",
      "These shares, and no site, search or purchase. It was only practice, so your ledger is unchanged.",
      h("div", { class: "card" }, table("numbers", ["Category", "Shown"], lines)),
      closeButton(),
    );
  }
  return screen(
    paid ? `Sold for ${money(paid.received, paid)}` : "Sold",
    `${siteName(offer.origin)} has paid, and can collect what you accepted and nothing else. The sale is in your ledger.`,
    quote && h("div", { class: "card learns" }, summary(quote)),
    quote && expandable("What it gets", verdicts(quote)),
    paid?.method === "manual" && correction(paid, flow),
    closeButton(),
  );
}

/**
 * @param {Entry} paid
 * @param {Flow} flow
 */
function correction(paid, flow) {
  const { amount, confirm, errors } = receipt(paid.received, paid, flow);
  return expandable(
    "Correct the amount",
    form(confirm, { class: "stack" }, h("div", { class: "inline" }, amount, h("button", {}, "Save")), errors),
  );
}

/**
 * @param {number} expected
 * @param {OfferView | Entry} sale
 * @param {Flow} flow
 */
function receipt(expected, sale, flow) {
  const { element: errors, run } = attempts();
  const received = moneyInput("received", sale, expected, { required: false });
  const confirm = () => run(async () => flow.advance(flow.sale.confirm(parseMoney(received.value, sale))));
  return { amount: field(`Amount received in ${sale.currency}`, received), confirm, errors };
}

const closeButton = () => button("Close", () => window.close(), { style: "primary" });
