// The extension's two tokens, and the two ways to get them.

import { platform } from "../platform/index.js";
import { send } from "./connection.js";
import { WalletError, codeOf } from "./errors.js";
import { daemonOf } from "./identity.js";

/**
 * @import { Paired } from "louver-api"
 * @import { Daemon } from "./identity.js"
 * @import { Inputs, Route } from "./routes.js"
 * @typedef {{daemon: Daemon, owner: Paired, relay: Paired}} Pairing
 */

export const currentPairing = () => /** @type {Promise<Pairing | undefined>} */ (platform.load("pairing"));

/**
 * Pair as the owner, and get a second, weaker token for everything that pages send.
 * @param {string} code
 */
export async function pair(code) {
  const daemon = daemonOf(code);
  const { name } = platform;
  const owner = await send(daemon, null, "POST /v1/pair", { body: { code, name } });
  if (owner.client.scope !== "owner") {
    throw new WalletError(
      "wrong_scope",
      "That code is for a relay, which cannot decide on offers.",
      "Get another with `louver pair`, without `--scope`.",
    );
  }
  const second = await send(daemon, owner.token, "POST /v1/pairing-codes", { body: { scope: "relay" } });
  const relay = await send(daemon, null, "POST /v1/pair", { body: { code: second.code, name: `${name}, for sites` } });
  const earlier = await currentPairing();
  await platform.save("pairing", { daemon, owner, relay });
  if (earlier && String(earlier.daemon.fingerprint) === String(daemon.fingerprint)) {
    for (const { client } of [earlier.owner, earlier.relay]) {
      // One of them may have been revoked already.
      await send(daemon, owner.token, "DELETE /v1/clients/{client_id}", { client_id: client.id }).catch((error) => {
        if (!codeOf(error)) throw error;
      });
    }
  }
}

/**
 * Pair with the code that Louver has left for these pages, if there is one.
 * Each code is tried once, because a wrong one uses up a guess of every code that is still open.
 * @returns {Promise<boolean>} Whether it paired.
 */
export function pairFromFile() {
  return navigator.locks.request("pairing", async () => {
    const code = await platform.givenCode();
    if (typeof code !== "string" || code === (await platform.load("tried-code"))) return false;
    const failure = await pair(code).catch((error) => codeOf(error) ?? Promise.reject(error));
    if (failure !== "no_daemon") await platform.save("tried-code", code);
    return !failure;
  });
}

/**
 * @template {Route} R
 * @param {"owner" | "relay"} scope
 * @param {R} route
 * @param {Inputs<R>} inputs
 */
export async function sendAs(scope, route, ...inputs) {
  const pairing = await currentPairing();
  if (!pairing) {
    throw new WalletError("unpaired", "This browser is not paired.", "Run `louver start`.");
  }
  return send(pairing.daemon, pairing[scope].token, route, ...inputs);
}
