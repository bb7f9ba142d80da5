// Money that has left the wallet. A token stays here until somebody redeems it.

import { field, notice } from "../../../../ui/controls.js";
import { h } from "../../../../ui/dom.js";
import { count, money, siteName, when } from "../../../../ui/format.js";
import { call } from "../../../../wallet/api.js";
import { WalletError } from "../../../../wallet/errors.js";
import { button } from "../../widgets/inputs.js";
import { row, section, tag } from "../../widgets/layout.js";

/**
 * @import { Page } from "../../page.js"
 * @import { Recovery, Withdrawal } from "../../types.js"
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
  /** @type {Withdrawal[]} */
  const all = await call("GET", "/v1/ecash/withdrawals");
  if (all.length === 0) return null;
  return section(
    { title: "Withdrawals", tools: button("Check with the mints", () => page.act(check)) },
    h("ul", { class: "rows" }, all.map((one) => withdrawalRow(page, one))),
  );
}

async function check() {
  /** @type {Recovery} */
  const { waiting, dropped, problems } = await call("POST", "/v1/ecash/recover", { check: true });
  const losses = dropped.map((coins) => `${money(coins.amount, coins)} at ${coins.mint} was spent already, and has left your balance.`);
  if (problems.length + losses.length > 0) {
    throw new WalletError("mint_problems", "The check found problems.", [...losses, ...problems].join(" "));
  }
  return waiting > 0 ? `Still unsettled: ${count(waiting, "payment")}.` : "All is settled.";
}

/**
 * @param {Page} page
 * @param {Withdrawal} one
 */
function withdrawalRow(page, one) {
  const token = one.state === "issued" && one.token;
  const open = page.picked.token === `${one.id}`;
  function toggle() {
    page.picked.token = open ? undefined : `${one.id}`;
    page.redraw();
  }
  const [words, tone] = STATES[one.state];
  const element = row(
    [money(one.amount, one), tag(words, tone)],
    [[`${when(one.created)} · ${siteName(one.mint)}`, one.fee > 0 && ` · fee ${money(one.fee, one)}`]],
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
