// One screen for each reason why the wallet cannot be used, with the next step.

import { platform } from "../platform/index.js";
import { currentPairing, pair } from "../wallet/pairing.js";
import { button, command, field, mark, recheck, submitting, textInput } from "./controls.js";
import { expandable, h, prose, stack } from "./dom.js";
import { unlocking } from "./unlocking.js";

/**
 * @import { Trouble } from "../wallet/api.js"
 * @import { Child } from "./dom.js"
 */

/** @param {Trouble | "no_wallet"} trouble */
export async function troubleScreen(trouble) {
  const port = (await currentPairing())?.daemon.port;
  switch (trouble) {
    case "unpaired":
      return screen(
        "Pair with your wallet",
        "Your profile stays in a wallet on this computer. This extension shows you the offers.",
        h("p", {}, "Run this in a terminal. This page then continues by itself, or the terminal says how to get a code."),
        command("louver start"),
        pairingForm(),
      );
    case "not_paired":
      return screen(
        "This browser's pairing was revoked",
        "It can no longer reach your wallet, and sites get no answer. To pair again, run:",
        command("louver start"),
        pairingForm(),
      );
    case "no_daemon":
      return screen(
        "Your wallet is not running",
        "Sites get no answer meanwhile. Start it in a terminal, and this page will continue.",
        command("louver start"),
        pairAgain(`Louver looks for it on port ${port}. If it now uses another, pair again.`),
      );
    case "wrong_daemon":
      return screen(
        "That is not your wallet",
        `The program on port ${port} could not prove that it is your wallet. ` +
          "Louver has sent it no secret. Stop that program, then start the wallet:",
        command("louver start"),
        pairAgain("If you have made a new wallet, or moved it to another port, pair again."),
      );
    case "locked":
      return screen("Your wallet is locked", "Sites get no answer until you unlock it.", ...(await unlocking()));
    case "no_wallet":
      return screen(
        "Welcome to Louver",
        "You have no wallet yet. Making one takes a few minutes.",
        button("Set up Louver", platform.openDashboard, { style: "primary" }),
      );
  }
}

/**
 * @param {string} title
 * @param {string} explanation
 * @param {Child[]} children
 */
export function screen(title, explanation, ...children) {
  return h(
    "main",
    { class: "screen" },
    mark(),
    h("h1", { tabindex: -1 }, title),
    h("p", { class: "muted" }, explanation),
    children,
  );
}

function pairingForm() {
  const code = textInput("code", { class: "mono", placeholder: "XXXX-XXXX-XXXX-XXXX-XXXX-XXXX" });
  async function submit() {
    code.focus(); // For another try.
    await pair(code.value);
    recheck();
  }
  return submitting(["Pair", "Pairing…"], submit, field("Pairing code", code));
}

/** @param {string} reason */
function pairAgain(reason) {
  return expandable(
    "Pair again",
    stack(
      h("p", { class: "muted" }, reason, prose(" Get a code with `louver start`.")),
      pairingForm(),
    ),
  );
}
