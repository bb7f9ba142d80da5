// One screen for each reason why the wallet cannot be used, with the next step.

import { api } from "../wallet/api.js";
import { currentPairing, pair } from "../wallet/pairing.js";
import { attempts, command, field, form, mark, recheck } from "./controls.js";
import { fill, h, prose } from "./dom.js";

/**
 * @import { Trouble } from "../wallet/api.js"
 * @import { Child } from "./dom.js"
 */

/** @param {Trouble} trouble */
export async function troubleScreen(trouble) {
  const port = (await currentPairing())?.daemon.port;
  switch (trouble) {
    case "unpaired":
      return screen(
        "Pair with your wallet",
        "Your profile stays in a wallet on this computer. This extension shows you the offers.",
        h(
          "ol",
          { class: "steps" },
          h("li", {}, "Create the wallet, if you have none.", command("louver init")),
          h("li", {}, "Start it, and leave it running.", command("louver serve")),
          h("li", {}, "In another terminal, get a code.", command("louver pair")),
        ),
        pairingForm(),
      );
    case "not_paired":
      return screen(
        "This browser's pairing was revoked",
        "It can no longer reach your wallet, and sites get no answer. To pair again, get a code:",
        command("louver pair"),
        pairingForm(),
      );
    case "no_daemon":
      return screen(
        "Your wallet is not running",
        "Sites get no answer meanwhile. Start it in a terminal, and this page will continue.",
        command("louver serve"),
        pairAgain(`Louver looks for it on port ${port}. If it now uses another, pair again.`),
      );
    case "wrong_daemon":
      return screen(
        "That is not your wallet",
        `The program on port ${port} could not prove that it is your wallet. ` +
          "Louver has sent it no secret. Stop that program, then start the wallet:",
        command("louver serve"),
        pairAgain("If you have made a new wallet, or moved it to another port, pair again."),
      );
    case "locked":
      return screen("Your wallet is locked", "Sites get no answer until you unlock it.", unlockForm());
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
  const code = h("input", {
    name: "code",
    class: "mono",
    placeholder: "XXXX-XXXX-XXXX-XXXX-XXXX-XXXX",
    autocomplete: "off",
    spellcheck: "false",
    required: true,
  });
  return askFor("Pairing code", code, "Pair", pair);
}

function unlockForm() {
  const passphrase = h("input", {
    name: "passphrase",
    type: "password",
    autocomplete: "off",
    required: true,
  });
  return askFor("Passphrase", passphrase, "Unlock", async (text) => {
    passphrase.value = "";
    await api.unlock(text);
  });
}

/**
 * @param {string} label
 * @param {HTMLInputElement} input
 * @param {string} verb
 * @param {(text: string) => Promise<void>} use
 */
function askFor(label, input, verb, use) {
  const { element, run } = attempts();
  const button = h("button", { class: "primary" }, verb);
  async function submit() {
    fill(button, `${verb}ing…`);
    input.focus(); // For another try.
    await use(input.value).finally(() => fill(button, verb));
    recheck();
  }
  return form(() => run(submit), { class: "stack" }, field(label, input), element, button);
}

/** @param {string} reason */
function pairAgain(reason) {
  return h(
    "details",
    {},
    h("summary", {}, "Pair again"),
    h(
      "div",
      { class: "stack" },
      h("p", { class: "muted" }, reason, prose(" Get a code with `louver pair`.")),
      pairingForm(),
    ),
  );
}
