// Keeping the wallet safe, and leaving it. The daemon asks for a secret again for each of these.

import { button, field, notice } from "../../../ui/controls.js";
import { fill, h, prose } from "../../../ui/dom.js";
import { holdingGate } from "../../../ui/gate.js";
import { newPassphrase, recoveryKeyInput, secretInput, shownCode } from "../../../ui/secrets.js";
import { call } from "../../../wallet/api.js";
import { codeOf } from "../../../wallet/errors.js";
import { pair } from "../../../wallet/pairing.js";
import { ask, tell } from "../widgets/dialog.js";
import { checkbox, option } from "../widgets/inputs.js";
import { row, rows, section, tag } from "../widgets/layout.js";

/** @import { Page, View } from "../page.js" */

const DOWNLOAD_MS = 60_000;

/** @type {View} */
export const wallet = {
  title: "Wallet",
  intro: "Your wallet is encrypted on this computer. Nobody else has a copy, or can reset its passphrase.",
  async draw(page) {
    const { has_recovery_key: hasKey } = await call("GET /v1/wallet");
    return [
      section(
        { title: "Keep it safe" },
        rows([
          row("Passphrase", ["It unlocks the wallet."], button("Change the passphrase…", () => changePassphrase(page, hasKey))),
          row(
            ["Recovery key", hasKey ? tag("made", "good") : tag("none yet", "warning")],
            ["It opens the wallet if you forget the passphrase."],
            button(hasKey ? "Replace the key…" : "Make a key…", () => makeRecoveryKey(page, hasKey)),
          ),
          row("Backup", ["An encrypted copy of everything, ecash included."], button("Save a backup…", () => backUp(page))),
        ]),
      ),
      section(
        { title: "Take it with you, or erase it" },
        rows([
          row("Export", ["All that the wallet knows, in files that other programs can read."], button("Export…", () => exportAll(page))),
          row("Erase", ["Deletes the wallet from this computer for good."], button("Erase…", () => erase(page, hasKey), { style: "danger" })),
        ]),
      ),
    ];
  },
};

/**
 * The field for the passphrase, which the owner may exchange for one for the recovery key.
 * @param {string} label
 * @param {boolean} hasKey
 */
function eitherSecret(label, hasKey) {
  let input = secretInput("passphrase");
  const place = h("div", {}, field(label, input));
  function exchange() {
    const toKey = input.name === "passphrase";
    input = toKey ? recoveryKeyInput() : secretInput("passphrase");
    fill(place, field(toKey ? "Recovery key" : label, input));
    fill(other, toKey ? "Use the passphrase instead" : "Use the recovery key instead");
    input.focus();
  }
  const other = button("Use the recovery key instead", exchange, { style: "link other" });
  return { element: h("div", {}, place, hasKey && other), read: () => (input.name === "passphrase" ? { passphrase: input.value } : { recovery_key: input.value }) };
}

/**
 * @param {Page} page
 * @param {boolean} hasKey
 */
function changePassphrase(page, hasKey) {
  const secret = eitherSecret("Current passphrase", hasKey);
  const chosen = newPassphrase("New passphrase");
  return page.ask({
    title: "Change the passphrase",
    body: [secret.element, ...chosen.fields, "Backups that you have made keep the old passphrase."],
    verb: "Change",
    work: () => call("PUT /v1/wallet/passphrase", { body: { ...secret.read(), new: chosen.read() } }),
    done: "The passphrase is changed.",
  });
}

/**
 * @param {Page} page
 * @param {boolean} replacing
 */
async function makeRecoveryKey(page, replacing) {
  const secret = secretInput("passphrase");
  const made = await ask(page.element, {
    title: "Make a recovery key",
    body: [field("Passphrase", secret), replacing && "The key that you have now stops opening this wallet."],
    verb: "Make the key",
    work: () => call("POST /v1/wallet/recovery-key", { body: { passphrase: secret.value } }),
  });
  if (!made) return;
  const advice = "Write it down, and keep it away from this computer. It is not shown again.";
  await tell(page.element, { title: "Your recovery key", body: [shownCode(made.result.recovery_key), advice], verb: "I have saved it" });
  await page.finish("Your recovery key is ready.");
}

const today = () => new Date().toLocaleDateString("sv"); // Swedish dates are written as 2026-01-31.

/** @param {Page} page */
function backUp(page) {
  const secret = secretInput("passphrase");
  const about = "It opens with this passphrase, and holds no later sale or payment. `louver restore` puts it back while Louver is stopped.";
  return page.ask({
    title: "Save a backup",
    body: [field("Passphrase", secret), h("p", { class: "muted" }, prose(about))],
    verb: "Save",
    work: async () => download(`louver-${today()}.backup`, await call("POST /v1/wallet/backup", { body: { passphrase: secret.value } })),
    done: "The backup is in your downloads. Keep it away from this computer.",
  });
}

/** @param {Page} page */
function exportAll(page) {
  const secret = secretInput("passphrase");
  const warning = notice("warning", "The file is not encrypted. Whoever gets it can read your whole profile.");
  return page.ask({
    title: "Export everything",
    body: [field("Passphrase", secret), warning, "It holds no keys, and no ecash that can be spent."],
    verb: "Export",
    work: async () => download(`louver-export-${today()}.zip`, await call("POST /v1/wallet/export", { body: { passphrase: secret.value } })),
    done: "The export is in your downloads.",
  });
}

/**
 * @param {Page} page
 * @param {boolean} hasKey
 */
function erase(page, hasKey) {
  const secret = eitherSecret("Passphrase", hasKey);
  const force = checkbox("force", false);
  const forcing = h("div", { hidden: true }, option(force, "Erase it anyway, with its money and unfinished sales"));
  const body = [
    notice("warning", "Your profiles, ledger and ecash are deleted, and every client is unpaired. This cannot be undone."),
    "It does not delete your backups and exports, or what buyers have bought.",
    secret.element,
    forcing,
  ];

  async function eraseAndPair() {
    const { code } = await call("POST /v1/wallet/erase", { body: { ...secret.read(), force: force.checked } }).catch((error) => {
      if (codeOf(error) === "wallet_not_empty") forcing.hidden = false;
      throw error;
    });
    await pair(code);
  }
  return ask(page.element, { title: "Erase this wallet?", body, verb: "Erase for good", grave: true, work: () => holdingGate(eraseAndPair) });
}

/**
 * Hand a file to the browser's own downloads, which needs no permission.
 * @param {string} name
 * @param {Blob} content
 */
function download(name, content) {
  const href = URL.createObjectURL(content);
  h("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), DOWNLOAD_MS);
}
