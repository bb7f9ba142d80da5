// Money that has left the wallet. A token stays here until somebody redeems it.

import { button, field, notice } from "../../../../ui/controls.js";
import { h } from "../../../../ui/dom.js";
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
  const [words, tone] = STATES[one.state];
  const element = row(
    [money(one.amount, one), tag(words, tone)],
    [
      [`${when(one.created)} · ${siteName(one.mint)}`, one.fee > 0 && ` · fee ${money(one.fee, one)}`],
      token && one.expires !== null && h("span", { class: "urgent" }, `Redeem it before ${when(one.expires)}.`),
      one.state === "paid" && !one.preimage && "The mint gave no valid proof of payment. Check that the money has arrived.",
    ],
    token && h("button", { type: "button", name: `token-${one.id}`, "aria-expanded": String(open), onclick: toggle }, open ? "Hide token" : "Show token"),
  );
  if (token && open) element.append(tokenBox(page, token));
  return element;
}

/**
 * @param {Page} page
 * @param {string} token
 */
function tokenBox(page, token) {
  const text = h("textarea", { name: "token", class: "mono", rows: 4, readonly: true, spellcheck: "false" }, token);
  async function copy() {
    text.select();
    const refused = await navigator.clipboard.writeText(token).then(() => false, () => true);
    page.announce(refused ? "The browser could not copy the token. It is selected, so you can copy it yourself." : "The token is copied.");
  }
  return h(
    "div",
    { class: "whole stack" },
    field("Token", text),
    h(
      "div",
      { class: "banner" },
      notice("warning", "Whoever has this text has the money. Redeem it in your own Cashu wallet."),
      button("Copy token", copy, { style: "primary" }),
    ),
  );
}
