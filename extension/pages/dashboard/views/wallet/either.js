import { button, field } from "../../../../ui/controls.js";
import { fill, h } from "../../../../ui/dom.js";
import { recoveryKeyInput, secretInput } from "../../../../ui/secrets.js";

/**
 * The field for a passphrase, which the owner may exchange for one for the recovery key.
 * @param {string} label
 * @param {boolean} hasKey
 * @param {{keyLabel?: string, exchanged?: (toKey: boolean) => unknown}} [options]
 */
export function eitherSecret(label, hasKey, { keyLabel = "Recovery key", exchanged } = {}) {
  let input = secretInput("passphrase");
  const place = h("div", {}, field(label, input));
  function exchange() {
    const toKey = input.name === "passphrase";
    input = toKey ? recoveryKeyInput() : secretInput("passphrase");
    fill(place, field(toKey ? keyLabel : label, input));
    fill(other, toKey ? "Use the passphrase instead" : "Use the recovery key instead");
    exchanged?.(toKey);
    input.focus();
  }
  const other = button("Use the recovery key instead", exchange, { style: "link other" });
  return { element: h("div", {}, place, hasKey && other), read: () => (input.name === "passphrase" ? { passphrase: input.value } : { recovery_key: input.value }) };
}
