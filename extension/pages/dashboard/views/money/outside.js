// Being paid by transfer or voucher, which the owner confirms in the inbox.

import { button, field, instructionsInput, notice } from "../../../../ui/controls.js";
import { foreign } from "../../../../ui/dom.js";
import { INSTRUCTIONS_IDENTIFY } from "../../../../ui/payment.js";
import { call } from "../../../../wallet/api.js";
import { checkbox, option } from "../../widgets/inputs.js";
import { row, rows, section } from "../../widgets/layout.js";

/** @import { Page } from "../../page.js" */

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
