// The two ways into a locked wallet: its passphrase, and its recovery key.

import { call } from "../wallet/api.js";
import { whoWaits } from "../wallet/badge.js";
import { field, notice, recheck, submitting } from "./controls.js";
import { expandable, h, prose, stack } from "./dom.js";
import { newPassphrase, recoveryKeyInput, secretInput } from "./secrets.js";

const START_AGAIN = "To start again with an empty wallet, run `louver stop` and then `louver erase --force`.";

export async function unlocking() {
  const [{ has_recovery_key }, waiting] = await Promise.all([call("GET /v1/wallet"), whoWaits()]);
  const passphrase = secretInput("passphrase");
  async function unlock() {
    const text = passphrase.value;
    passphrase.value = "";
    passphrase.focus(); // For another try.
    await call("POST /v1/unlock", { body: { passphrase: text } });
    recheck();
  }
  const lost = has_recovery_key ? "Without the key, nobody can open it." : "This wallet has no recovery key, so nobody can open it.";
  return [
    waiting && notice("warning", waiting),
    submitting(["Unlock", "Unlocking…"], unlock, field("Passphrase", passphrase)),
    expandable(
      "Forgot your passphrase?",
      stack(has_recovery_key && recovering(), h("p", { class: "muted small" }, prose(`${lost} ${START_AGAIN}`))),
    ),
  ];
}

function recovering() {
  const key = recoveryKeyInput();
  const chosen = newPassphrase("New passphrase");
  async function recover() {
    await call("PUT /v1/wallet/passphrase", { body: { recovery_key: key.value, new: chosen.read() } });
    recheck();
  }
  return submitting(["Set it and unlock", "Unlocking…"], recover, field("Recovery key", key), chosen.fields);
}
