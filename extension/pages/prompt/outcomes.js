// An offer that no longer waits for a yes or a no.

import { table } from "../../ui/bars.js";
import { attempts, field, guardedButton, notice } from "../../ui/controls.js";
import { foreign, h, prose } from "../../ui/dom.js";
import { finePercent, money, moneyDigits, parseMoney, siteName, when } from "../../ui/format.js";
import { screen } from "../../ui/troubles.js";
import { api } from "../../wallet/api.js";
import { term } from "./parts.js";

/**
 * @import { Offer, Quote } from "../../wallet/types.js"
 * @import { Flow } from "./main.js"
 */

/**
 * @param {Offer} offer
 * @param {Flow} flow
 */
export function paymentView(offer, flow) {
  const { manual, cashu } = offer.acceptance ?? {};
  const { element: errors, run } = attempts();
  const received = h("input", {
    name: "received",
    inputmode: "decimal",
    autocomplete: "off",
    value: moneyDigits(offer.amount, offer),
  });
  const confirm = () => run(async () => flow.advance(api.confirm(offer.id, parseMoney(received.value, offer))));
  return screen(
    `Waiting for ${money(offer.amount, offer)}`,
    `${offer.rule === null ? "You" : "One of your rules"} accepted. ${siteName(offer.origin)} gets nothing until it has paid.`,
    h(
      "dl",
      { class: "card stack" },
      manual && term("Payment reference", h("code", {}, manual.reference)),
      manual?.instructions && term("How you asked to be paid", foreign(manual.instructions)),
      term("Due by", when(offer.deadline)),
    ),
    manual?.instructions === "" &&
      !cashu &&
      notice("warning", prose("The site was not told how to pay you. Set that for later sales with `louver payment`.")),
    cashu && notice("info", "If it pays in ecash, your wallet checks the payment by itself."),
    manual &&
      h(
        "div",
        { class: "stack" },
        h("p", {}, "Confirm only once you see the money in your own account. That releases the data, and cannot be undone."),
        field(`Amount received in ${offer.currency}`, received),
        errors,
      ),
    h(
      "div",
      { class: "actions" },
      closeButton(manual ? "Later" : "Close"),
      manual && guardedButton({ class: "primary", onclick: confirm }, "I have been paid"),
    ),
    h("p", { class: "muted small" }, "You can close this window. The sale waits in your inbox."),
  );
}

/**
 * @param {Offer} offer
 * @param {Flow} flow
 */
export function staleView(offer, flow) {
  const { element: errors, run } = attempts();
  const decline = () => run(() => flow.finish(api.decline(offer.id)));
  return screen(
    "This offer is out of date",
    `Your rates have changed since ${siteName(offer.origin)} offered ${money(offer.amount, offer)}, ` +
      "so it cannot be accepted. Decline it, and the site can make a new one.",
    errors,
    h("button", { type: "button", onclick: decline }, "Decline"),
  );
}

/**
 * @param {Offer} offer
 * @param {Quote | null} quote
 */
export function endView(offer, quote) {
  const site = siteName(offer.origin);
  if (offer.state === "declined" || offer.state === "expired") {
    const title = offer.state === "declined" ? "This offer was declined" : "This offer has expired";
    return screen(title, `${site} got nothing of your profile.`, closeButton("Close"));
  }
  const rows = quote?.categories.map((name, i) => [foreign(name), finePercent(quote.apparent[i])]);
  return screen(
    "Sold",
    `${site} has paid, and can collect what you accepted and nothing else. The sale is in your ledger.`,
    rows &&
      h("details", {}, h("summary", {}, "What it gets"), table("numbers", ["Category", "Share"], rows)),
    closeButton("Close"),
  );
}

/** @param {string} words */
const closeButton = (words) => h("button", { type: "button", onclick: () => window.close() }, words);
