// Setting up a way to be paid, in place of the answers, so that no sale is accepted without one.

import { attempts, button, field, form, guardedButton, instructionsInput, notice } from "../../ui/controls.js";
import { actions, foreign, h } from "../../ui/dom.js";
import { INSTRUCTIONS_IDENTIFY, MINT_IS_CUSTODIAN, MINT_SEES_YOU, mayPayOutside } from "../../ui/payment.js";
import { call } from "../../wallet/api.js";
import { WalletError } from "../../wallet/errors.js";

/** @import { Flow } from "./main.js" */

/**
 * It only reads the wallet's settings. No mint is contacted until the owner trusts it.
 * @param {Flow} flow
 * @param {() => void} back
 */
export async function waysView(flow, back) {
  const [ecash, manual] = await Promise.all([call("GET /v1/ecash"), call("GET /v1/payment")]);
  const { offer } = flow;
  const choices = [
    offer.untrusted_mints.length > 0 && (ecash.installed ? mintChoice(flow, Boolean(mayPayOutside(offer) && manual.enabled && manual.instructions)) : notice("warning", "It can pay in ecash, but this wallet was installed without that.")),
    mayPayOutside(offer) && instructionsChoice(manual.instructions ?? "", flow),
  ];
  return h(
    "main",
    { class: "ways" },
    h("h1", { tabindex: -1 }, "How do you want to be paid?"),
    h("p", { class: "muted" }, "This accepts nothing yet. You will see the offer again."),
    choices.some(Boolean) ? choices : notice("warning", "This site names no way to pay, so decline its offer."),
    h("p", {}, button("Back", back)),
  );
}

/**
 * @param {Flow} flow
 * @param {boolean} hasInstructions
 */
function mintChoice({ offer, advance }, hasInstructions) {
  const { element: errors, run } = attempts();

  /** @param {string} url */
  async function trust(url) {
    const { currencies } = await call("POST /v1/ecash/mints", { body: { url } });
    if (currencies.includes(offer.currency)) return;
    throw new WalletError(
      "wrong_currency",
      `That mint issues no ${offer.currency}, so it cannot pay this offer.`,
      "It is now among your trusted mints. You can remove it in the dashboard, under Money.",
    );
  }

  /** @param {string} url */
  const choice = (url) =>
    h(
      "div",
      { class: "mint" },
      h("code", {}, foreign(url)),
      guardedButton("Trust this mint", () => run(() => advance(trust(url))), { about: url }),
    );
  return h(
    "section",
    { class: "card stack" },
    h("h2", {}, "In ecash, with no account"),
    h("p", { class: "muted small" }, `The site chose this address, and Louver has not checked it. ${MINT_IS_CUSTODIAN} ${MINT_SEES_YOU} Other sites can then pay through it too.`),
    hasInstructions && notice("warning", "If you accept, it still gets your payment instructions. You can turn those off in the dashboard, under Money."),
    offer.untrusted_mints.map(choice),
    errors,
  );
}

/**
 * @param {string} saved
 * @param {Flow} flow
 */
function instructionsChoice(saved, flow) {
  const { element: errors, run } = attempts();
  const text = instructionsInput(saved, 2);
  async function save() {
    const instructions = text.value.trim();
    if (!instructions) throw new WalletError("bad_request", "The instructions are empty.", "Say where the money should go.");
    await call("PUT /v1/payment", { body: { enabled: true, instructions } });
  }
  return form(
    () => run(() => flow.advance(save())),
    { class: "card stack" },
    h("h2", {}, "Outside the wallet, by transfer or voucher"),
    field("How to pay you", text),
    h("p", { class: "muted small" }, INSTRUCTIONS_IDENTIFY),
    errors,
    actions(h("button", {}, "Save")),
  );
}
