// Bringing back a backup: at the first run, in place of this wallet, or when this one will not open.

import { platform } from "../../../../platform/index.js";
import { field, notice } from "../../../../ui/controls.js";
import { fill, h } from "../../../../ui/dom.js";
import { holdingGate } from "../../../../ui/gate.js";
import { newPassphrase } from "../../../../ui/secrets.js";
import { call } from "../../../../wallet/api.js";
import { codeOf, WalletError } from "../../../../wallet/errors.js";
import { ask, tell } from "../../widgets/dialog.js";
import { eitherSecret } from "./either.js";

const MOST_BYTES = 255 * 1024 * 1024; // The daemon takes 256 MiB, with the secrets.

/**
 * @param {HTMLElement} parent
 * @param {() => unknown} [redraw] For a view that stays on the screen.
 */
export async function restore(parent, redraw) {
  const wallet = await call("GET /v1/wallet").catch((error) => {
    if (codeOf(error) !== "vault_damaged") throw error;
    return null;
  });
  if (!wallet) {
    const body = [
      "This wallet is too damaged to be replaced from here.",
      h("p", {}, "In a terminal, run ", h("code", {}, "louver stop"), " and ", h("code", {}, "louver restore --replace FILE"), "."),
    ];
    await tell(parent, { title: "Restore in a terminal", body, verb: "Close" });
    return;
  }
  const { exists, has_recovery_key: hasKey, undelivered } = wallet;
  const picker = h("input", { type: "file", name: "backup", required: true });
  const chosen = newPassphrase("New passphrase");
  const forgotten = h("div", { class: "stack", hidden: true });
  const opener = eitherSecret("The backup's passphrase", true, {
    keyLabel: "The backup's recovery key",
    exchanged(toKey) {
      forgotten.hidden = !toKey;
      fill(forgotten, toKey && chosen.fields);
    },
  });
  const current = exists ? eitherSecret("This wallet's passphrase", hasKey, { keyLabel: "This wallet's recovery key" }) : null;

  async function upload() {
    const [file] = picker.files ?? [];
    if (file.size > MOST_BYTES) {
      throw new WalletError("too_large", "That file is too large for this page.", "If it is a backup, run `louver stop` and `louver restore FILE`.");
    }
    const secret = opener.read();
    const passphrase = secret.recovery_key === undefined ? null : chosen.read();
    const body = new Blob([JSON.stringify({ ...secret, current: current?.read() }), "\n", file]);
    const { replaced } = await call("POST /v1/wallet/restore", { body });
    await platform.save("first-run", null);
    // The backup is in place now, so a failure here must not invite a second restore.
    const failed = passphrase !== null && (await call("PUT /v1/wallet/passphrase", { body: { ...secret, new: passphrase } }).then(() => false, () => true));
    return { replaced, failed };
  }

  // The wallet is locked for a moment, and the page must stay until the owner has read the outcome.
  const work = () =>
    holdingGate(async () => {
      const body = aftermath(await upload());
      parent.querySelector("dialog")?.close();
      await tell(parent, { title: "Your backup is restored", body, verb: "Continue" });
    });

  const done = await ask(parent, {
    title: "Restore a backup",
    body: [
      exists && notice("warning", "It takes the place of this wallet, which is moved to another folder with its sales and ecash. Nothing is merged or deleted."),
      unfinished(undelivered),
      field("Backup file", picker),
      opener.element,
      forgotten,
      current?.element,
    ],
    verb: "Restore",
    grave: exists,
    work,
  });
  if (done) redraw?.();
}

/** @param {{paid?: number, accepted?: number}} sales */
const unfinished = ({ paid = 0, accepted = 0 }) =>
  paid + accepted > 0 &&
  notice(
    "warning",
    `This wallet has unfinished sales: ${paid} paid and not collected, ${accepted} accepted and not paid. ` +
      "Those that the backup lacks cannot be delivered after the restore. If you can, finish them first.",
  );

/** @param {{replaced: string | null, failed: boolean}} restored */
const aftermath = ({ replaced, failed }) => [
  failed && notice("error", "The new passphrase could not be set. Set it under Wallet, with the recovery key."),
  "It lacks later sales, so buyers may know more than the ledger says. Prices, what is not for sale, rules, blocked sites and accepted offers are as they were then: look over them.",
  "Any ecash is checked with your mints, under Money. If you added a mint later, add it again.",
  "Never use two copies of one wallet.",
  replaced && h("p", { class: "muted" }, "The previous wallet is in ", h("code", {}, replaced), "."),
];
