// The last step: choosing how to be paid. It ends by opening the practice offer.

import { platform } from "../../../platform/index.js";
import { button, field, instructionsInput, notice, textInput } from "../../../ui/controls.js";
import { actions, h } from "../../../ui/dom.js";
import { INSTRUCTIONS_IDENTIFY, MINT_IS_CUSTODIAN, MINT_SEES_YOU } from "../../../ui/payment.js";
import { call } from "../../../wallet/api.js";
import { WalletError } from "../../../wallet/errors.js";
import { option } from "../widgets/inputs.js";

/**
 * @import { Child } from "../../../ui/dom.js"
 * @import { Step } from "./steps.js"
 */

/** @type {Step} */
export const payment = (go) => ({
  title: "Choose how to be paid",
  intro: "Few buyers exist yet, so there is no hurry. You can change this at any time, under Money.",
  async draw(page) {
    const [{ installed }, profiles] = await Promise.all([call("GET /v1/ecash"), call("GET /v1/profiles")]);
    const profile = profiles.find(({ name }) => name === page.shared.profile) ?? profiles.at(0);
    const url = textInput("url", { placeholder: "https://mint.example", inputmode: "url" });
    const instructions = instructionsInput("", 2);

    const ecash = way("Ecash", installed ? "You give the buyer no name and no account number." : "This installation of Louver has no ecash. Money explains how to add it.", [
      field("The address of a Cashu mint that you trust", url),
      notice("warning", `${MINT_IS_CUSTODIAN} ${MINT_SEES_YOU}`),
    ]);
    const outside = way("A transfer or a voucher", "You confirm each payment yourself.", [
      field("How to pay you", instructions),
      notice("warning", INSTRUCTIONS_IDENTIFY),
    ]);
    const later = way("Decide later", "Louver asks again before you accept a real offer.", []);
    ecash.radio.disabled = !installed;
    later.radio.checked = true;

    /** @param {boolean} practising */
    async function finish(practising) {
      if (ecash.radio.checked) await call("POST /v1/ecash/mints", { body: { url: needed(url) } });
      if (outside.radio.checked) await call("PUT /v1/payment", { body: { enabled: true, instructions: needed(instructions) } });
      await go(null);
      if (practising && profile) await platform.openPrompt({ practice: profile.name });
    }
    return [
      h("div", { class: "choices", role: "radiogroup", "aria-label": "How to be paid" }, ecash.element, outside.element, later.element),
      actions(
        button(profile ? "Finish without practice" : "Finish", () => page.attempt(() => finish(false)), { style: profile ? "quiet" : "primary" }),
        profile && button("Try a practice offer", () => page.attempt(() => finish(true)), { style: "primary" }),
      ),
    ];
  },
});

/**
 * @param {string} words
 * @param {string} remark
 * @param {Child[]} details Shown while it is chosen.
 */
function way(words, remark, details) {
  const radio = h("input", { type: "radio", name: "way" });
  return { radio, element: h("div", {}, option(radio, words, remark), details.length > 0 && h("div", { class: "stack when-chosen" }, details)) };
}

/** @param {HTMLInputElement | HTMLTextAreaElement} input */
function needed(input) {
  if (input.value.trim()) return input.value.trim();
  input.focus();
  throw new WalletError("missing", `“${input.labels?.[0].textContent}” is empty.`, "Fill it in, or choose Decide later.");
}
