// Keeping the wallet safe, and leaving it. The daemon asks for a secret again for each of these.

import { button, field, notice } from "../../../ui/controls.js";
import { fill, h, prose } from "../../../ui/dom.js";
import { holdingGate } from "../../../ui/gate.js";
import { newPassphrase, secretInput, shownCode } from "../../../ui/secrets.js";
import { call } from "../../../wallet/api.js";
import { codeOf } from "../../../wallet/errors.js";
import { pair } from "../../../wallet/pairing.js";
import { ask, tell } from "../widgets/dialog.js";
import { checkbox, option } from "../widgets/inputs.js";
import { row, rows, section, tag } from "../widgets/layout.js";
import { unredeemed } from "./money/withdrawals.js";
import { eitherSecret } from "./wallet/either.js";
import { restore } from "./wallet/restoring.js";

/** @import { Page, View } from "../page.js" */

const DOWNLOAD_MS = 60_000;
const OLD_BACKUPS = "Whoever can open one of them can also spend the ecash that you earn later.";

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
          row("Restore", ["Puts a backup in the place of this wallet."], button("Restore a backup…", () => page.attempt(() => restore(page.element, () => page.redraw())))),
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
 * @param {Page} page
 * @param {boolean} hasKey
 */
function changePassphrase(page, hasKey) {
  const secret = eitherSecret("Current passphrase", hasKey);
  const chosen = newPassphrase("New passphrase");
  return page.ask({
    title: "Change the passphrase",
    body: [secret.element, ...chosen.fields, `Backups that you have made keep the old passphrase. ${OLD_BACKUPS}`],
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
    body: [field("Passphrase", secret), replacing && `The key that you have now stops opening this wallet, but still opens the backups that you made with it. ${OLD_BACKUPS}`],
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
  const warning = notice("warning", "Whoever can open it can read your history and spend your ecash, even what you earn later. A new passphrase does not stop that.");
  return page.ask({
    title: "Save a backup",
    body: [field("Passphrase", secret), warning, "It opens with today's passphrase or recovery key, and will lack later sales and changes."],
    verb: "Save",
    work: async () => download(`louver-${today()}.backup`, await call("POST /v1/wallet/backup", { body: { passphrase: secret.value } })),
    done: "The backup is in your downloads. Keep it away from this computer.",
  });
}

/** @param {Page} page */
function exportAll(page) {
  const secret = secretInput("passphrase");
  const warning = notice("warning", "The file is not encrypted. Whoever gets it can read your whole profile, and every site and shop in your history, day by day.");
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
  const tokens = h("div", { class: "stack", hidden: true });
  const service = "Louver itself keeps running, and still starts at login if it did: `louver service uninstall` ends that.";
  const body = [
    notice("warning", "Your profiles, ledger, ecash and withdrawn tokens are deleted, with any wallet that a restore moved aside. Every other client is unpaired. This cannot be undone."),
    h("p", { class: "muted" }, "It does not delete your backups and exports, or what buyers have bought. ", prose(service)),
    secret.element,
    tokens,
    forcing,
  ];

  async function eraseAndPair() {
    const { code } = await call("POST /v1/wallet/erase", { body: { ...secret.read(), force: force.checked } }).catch(async (error) => {
      if (codeOf(error) !== "wallet_not_empty") throw error;
      fill(tokens, await unredeemed());
      tokens.hidden = !tokens.hasChildNodes();
      forcing.hidden = false;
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
