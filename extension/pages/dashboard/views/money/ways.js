// The two ways to be paid: through the mints that the owner trusts, which are all that the wallet
// ever connects to, and by transfer or voucher, which the owner confirms in the inbox.

import { button, field, instructionsInput, notice, textInput } from "../../../../ui/controls.js";
import { foreign } from "../../../../ui/dom.js";
import { list, siteName, when } from "../../../../ui/format.js";
import { INSTRUCTIONS_IDENTIFY, MINT_IS_CUSTODIAN, MINT_SEES_YOU } from "../../../../ui/payment.js";
import { call } from "../../../../wallet/api.js";
import { checkbox, option } from "../../widgets/inputs.js";
import { empty, row, rows, section } from "../../widgets/layout.js";

/** @import { Page } from "../../page.js" */

/** @param {Page} page */
export async function mints(page) {
  const trusted = await call("GET /v1/ecash/mints");

  function add() {
    const url = textInput("url", { placeholder: "https://mint.example", inputmode: "url" });
    page.ask({
      title: "Trust a mint",
      body: [field("The mint's address", url), notice("warning", MINT_IS_CUSTODIAN), MINT_SEES_YOU],
      verb: "Trust this mint",
      work: () => call("POST /v1/ecash/mints", { body: { url: url.value.trim() } }),
      done: ({ currencies }) => `Buyers can pay through it in ${list(currencies)}.`,
    });
  }

  /** @param {string} url */
  const remove = (url) =>
    page.ask({
      title: `Stop trusting ${siteName(url)}?`,
      body: ["Buyers can no longer pay through it. Ecash that you hold there is kept, but you may need to add it again to withdraw."],
      verb: "Remove",
      grave: true,
      work: () => call("DELETE /v1/ecash/mints", { url }),
      done: "The mint is removed.",
    });

  return section(
    { title: "Trusted mints", intro: MINT_IS_CUSTODIAN, tools: button("Add a mint…", add) },
    rows(
      trusted.map(({ url, currencies, added }) =>
        row(
          siteName(url),
          [`${list(currencies)} · added ${when(added)}`],
          button("Remove…", () => remove(url), { about: siteName(url), style: "danger" }),
        ),
      ),
      empty("You trust no mint", "Add a Cashu mint to be paid in ecash. Louver contacts none before you trust it."),
    ),
  );
}

/** @param {Page} page */
export async function outside(page) {
  const { enabled = false, instructions = "" } = await call("GET /v1/payment");

  function edit() {
    const allowed = checkbox("enabled", enabled);
    const text = instructionsInput(instructions, 4);
    page.ask({
      title: "Payment outside the wallet",
      body: [
        option(allowed, "Take payments outside the wallet"),
        field("How to pay you", text),
        notice("warning", INSTRUCTIONS_IDENTIFY),
      ],
      verb: "Save",
      work: () => call("PUT /v1/payment", { body: { enabled: allowed.checked, instructions: text.value } }),
      done: "Your payment instructions are saved.",
    });
  }

  const told = instructions ? ["Buyers are told: “", foreign(instructions), "”"] : "You have not said how to pay you, so buyers cannot pay this way yet.";
  return section(
    { title: "Payment outside the wallet", intro: "A transfer or a voucher. Nothing is released until you confirm it in the inbox." },
    rows([row(enabled ? "On" : "Off", [enabled ? told : "Buyers can pay only in ecash."], button("Change…", edit, { about: "payment outside the wallet" }))]),
  );
}
