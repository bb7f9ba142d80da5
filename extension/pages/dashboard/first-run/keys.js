// The first two steps: the passphrase that makes the wallet, and its recovery key.

import { platform } from "../../../platform/index.js";
import { button, field, submitting } from "../../../ui/controls.js";
import { actions, h } from "../../../ui/dom.js";
import { holdingGate } from "../../../ui/gate.js";
import { newPassphrase, secretInput, shownCode } from "../../../ui/secrets.js";
import { call } from "../../../wallet/api.js";
import { restore } from "../views/wallet/restoring.js";

/** @import { Step } from "./steps.js" */

/** @type {string | undefined} The new key, from the reply until it is drawn. It is never stored. */
let unseenKey;

/** @type {Step} */
export const passphrase = () => ({
  title: "Choose a passphrase",
  intro: "Louver keeps what your history says about you in a wallet on this computer. The passphrase encrypts it, and nobody can reset it for you.",
  async draw(page) {
    const chosen = newPassphrase("Passphrase", { autofocus: true });
    async function create() {
      const text = chosen.read();
      // Before the call, since the wallet is made even if this page is closed meanwhile.
      await platform.save("first-run", "recovery");
      await holdingGate(async () => (unseenKey = (await call("POST /v1/wallet", { body: { passphrase: text } })).recovery_key));
    }
    return [
      h("div", { class: "card" }, submitting(["Create my wallet", "Creating it…"], create, chosen.fields)),
      h("p", {}, button("I have a backup…", () => page.attempt(() => restore(page.element)))),
    ];
  },
});

/** @type {Step} */
export const recoveryKey = (go) => ({
  title: "Save your recovery key",
  intro: "If you forget the passphrase, this key is the only way into your wallet. Write it down, and keep it away from this computer.",
  async draw(page) {
    const key = unseenKey;
    unseenKey = undefined;
    const next = () => page.attempt(() => go("history"));
    if (key) {
      return [
        h("div", { class: "card stack" }, shownCode(key), h("p", { class: "muted small" }, "It is shown only now. You can replace it later, under Wallet.")),
        actions(button("I have saved it", next, { style: "primary" })),
      ];
    }

    const secret = secretInput("passphrase");
    async function replace() {
      unseenKey = (await call("POST /v1/wallet/recovery-key", { body: { passphrase: secret.value } })).recovery_key;
      await page.redraw();
    }
    return [
      h(
        "div",
        { class: "card stack" },
        h("p", {}, "Your key cannot be shown a second time. If you did not save it, make a new one."),
        submitting(["Make a new key", "Making it…"], replace, field("Passphrase", secret)),
      ),
      actions(button("I have saved it already", next)),
    ];
  },
});
