// Typing and showing secrets: the passphrase, the recovery key and pairing codes.

import { WalletError } from "../wallet/errors.js";
import { button, field, textInput } from "./controls.js";
import { fill, h } from "./dom.js";

/** @import { Attributes } from "./dom.js" */

// Whoever copies the vault can guess without limit, so length is what protects it.
const ENOUGH_CHARACTERS = 14;
const ENOUGH_DIGITS = 20;
const COMMON = /p[a@]ssw[o0]rd|passphrase|letmein|welcome|iloveyou|admin|secret|louver|wallet|(?:19|20)\d\d/g;
const RUNS = ["abcdefghijklmnopqrstuvwxyz", "01234567890", "qwertyuiop", "asdfghjkl", "zxcvbnm"].flatMap((run) => [
  run,
  [...run].reverse().join(""),
]);

/**
 * A rough test, which can show that a passphrase is weak and never that it is strong. Repeats,
 * common words, years and runs such as "1234" count as one or two characters each.
 * @param {string} passphrase
 */
export function isWeak(passphrase) {
  const rest = [...passphrase.toLowerCase().replace(/(.+?)\1+/gu, "$1").replace(COMMON, "?")];
  const counted = rest.filter((_, i) => i < 2 || !RUNS.some((run) => run.includes(rest.slice(i - 2, i + 1).join(""))));
  return counted.length < (/^[\d\s]*$/.test(passphrase) ? ENOUGH_DIGITS : ENOUGH_CHARACTERS);
}

/**
 * @param {string} name
 * @param {Attributes} [attributes]
 */
export const secretInput = (name, attributes = {}) => textInput(name, { type: "password", ...attributes });

export const recoveryKeyInput = () => textInput("recovery_key", { type: "text", class: "mono" });

/**
 * Choosing a passphrase. `read` gives it, or throws if it is mistyped, or weak and not insisted on.
 * @param {string} label
 * @param {Attributes} [attributes]
 */
export function newPassphrase(label, attributes = {}) {
  const chosen = secretInput("new", { "aria-describedby": "strength", oninput: judge, ...attributes });
  const again = secretInput("again");
  const strength = h("p", { id: "strength", class: "strength", "aria-live": "polite" });
  const insisting = h("input", { type: "checkbox", name: "insisting" });
  const insist = h("label", { class: "tick", hidden: true }, insisting, "Use it although it is weak");

  function judge() {
    const weak = chosen.value !== "" && isWeak(chosen.value);
    const verdict = weak ? "Weak: it could be guessed. Add more words." : "Long enough, if you use it nowhere else.";
    strength.classList.toggle("weak", weak);
    fill(strength, chosen.value ? verdict : "Four or more unrelated words work well.");
    insist.hidden = true;
    insisting.checked = false;
  }

  function read() {
    if (chosen.value !== again.value) {
      throw new WalletError("different_passphrases", "The two passphrases differ.", "Type them again.");
    }
    if (isWeak(chosen.value) && !insisting.checked) {
      insist.hidden = false;
      throw new WalletError(
        "weak_passphrase",
        "That passphrase is weak.",
        "Someone who copies your wallet or a backup could guess it. Make it longer, or tick the box.",
      );
    }
    return chosen.value;
  }

  judge();
  return { fields: [field(label, chosen), strength, field("Type it again", again), insist], read };
}

/**
 * A recovery key or a pairing code, which lines break only between its groups.
 * @param {string} text
 */
export function shownCode(text) {
  const copy = button("Copy", () => navigator.clipboard.writeText(text).then(() => (copy.textContent = "Copied")));
  return h("div", { class: "code" }, h("code", {}, text.split(/(?<=-)/).map((group) => h("span", {}, group))), copy);
}
