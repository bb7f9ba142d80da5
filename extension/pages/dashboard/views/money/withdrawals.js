// Money that has left the wallet. A token stays here until somebody redeems it.

import { button, field, notice } from "../../../../ui/controls.js";
import { fill, h } from "../../../../ui/dom.js";
import { money, siteName, when } from "../../../../ui/format.js";
import { call } from "../../../../wallet/api.js";
import { row, rows, section, tag } from "../../widgets/layout.js";

/**
 * @import { Withdrawal } from "louver-api"
 * @import { Page } from "../../page.js"
 */

const STATES = /** @type {const} */ ({
  issued: ["token issued", "warning"],
  redeemed: ["token redeemed", "good"],
  pending: ["invoice pending", "warning"],
  paid: ["invoice paid", "good"],
  failed: ["invoice failed", "bad"],
});

/** @param {Page} page */
export async function withdrawals(page) {
  const all = await call("GET /v1/ecash/withdrawals");
  if (all.length === 0) return null;
  return section({ title: "Withdrawals" }, rows(all.map((one) => withdrawalRow(page, one))));
}

/**
 * @param {Page} page
 * @param {Withdrawal} one
 */
function withdrawalRow(page, one) {
  const token = one.state === "issued" && one.token;
  const open = page.picked.token === `${one.id}`;
  const toggle = () => page.pick({ token: open ? undefined : `${one.id}` });
  const spoilt = one.state === "failed" && Boolean(one.token);
  const [words, tone] = STATES[one.state];
  const element = row(
    [money(one.amount, one), tag(spoilt ? "token not valid" : words, tone)],
    [
      [`${when(one.created)} · ${siteName(one.mint)}`, one.fee > 0 && ` · fee ${money(one.fee, one)}`],
      token && one.expires !== null && h("span", { class: "urgent" }, `Redeem it before ${when(one.expires)}.`),
      spoilt && "Some of its coins had been spent. The others went back to your balance.",
      one.state === "paid" && !one.preimage && "The mint gave no valid proof of payment. Check that the money has arrived.",
    ],
    token && h("button", { type: "button", name: `token-${one.id}`, "aria-expanded": String(open), onclick: toggle }, open ? "Hide token" : "Show token"),
  );
  if (token && open) element.append(tokenBox(page, token));
  return element;
}

/** The tokens that may still be money, to be copied before the wallet is erased. */
export async function unredeemed() {
  return (await call("GET /v1/ecash/withdrawals")).map((one) => {
    if (one.state !== "issued" || !one.token) return null;
    const outcome = h("p", { class: "muted small", role: "status" });
    const { shown, copy } = copyable(`Token for ${money(one.amount, one)} at ${siteName(one.mint)}`, one.token, 2, (said) => fill(outcome, said));
    return h("div", {}, shown, button("Copy token", copy, { about: `withdrawal ${one.id}`, style: "link other" }), outcome);
  });
}

/**
 * @param {Page} page
 * @param {string} token
 */
function tokenBox(page, token) {
  const { shown, copy } = copyable("Token", token, 4, (said) => page.announce(said));
  return h(
    "div",
    { class: "whole stack" },
    shown,
    h(
      "div",
      { class: "banner" },
      notice("warning", "Whoever has this text has the money. Redeem it in your own Cashu wallet."),
      button("Copy token", copy, { style: "primary" }),
    ),
  );
}

/**
 * @param {string} label
 * @param {string} token
 * @param {number} lines
 * @param {(sentence: string) => unknown} say
 */
function copyable(label, token, lines, say) {
  const text = h("textarea", { name: "token", class: "mono", rows: lines, readonly: true, spellcheck: "false" }, token);
  async function copy() {
    text.select();
    const refused = await navigator.clipboard.writeText(token).then(() => false, () => true);
    say(refused ? "The browser could not copy the token. It is selected, so you can copy it yourself." : "The token is copied.");
  }
  return { shown: field(label, text), copy };
}
