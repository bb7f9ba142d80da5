// The extension's two tokens, and the two ways to get them.

import { platform } from "../platform/index.js";
import { send } from "./connection.js";
import { WalletError, codeOf } from "./errors.js";
import { daemonOf } from "./identity.js";

/**
 * @import { Daemon } from "./identity.js"
 * @typedef {{token: string, client: {id: string, scope: string}}} Grant
 * @typedef {{daemon: Daemon, owner: Grant, relay: Grant}} Pairing
 */

export const currentPairing = () => /** @type {Promise<Pairing | undefined>} */ (platform.load("pairing"));

/**
 * Pair as the owner, and get a second, weaker token for everything that pages send.
 * @param {string} code
 */
export async function pair(code) {
  const daemon = daemonOf(code);
  const { name } = platform;
  /** @type {Grant} */
  const owner = await send(daemon, null, "POST", "/v1/pair", { code, name });
  if (owner.client.scope !== "owner") {
    throw new WalletError(
      "wrong_scope",
      "That code is for a relay, which cannot decide on offers.",
      "Get another with `louver pair`, without `--scope`.",
    );
  }
  const second = await send(daemon, owner.token, "POST", "/v1/pairing-codes", { scope: "relay" });
  /** @type {Grant} */
  const relay = await send(daemon, null, "POST", "/v1/pair", {
    code: second.code,
    name: `${name}, for sites`,
  });
  const earlier = await currentPairing();
  await platform.save("pairing", { daemon, owner, relay });
  if (earlier && String(earlier.daemon.fingerprint) === String(daemon.fingerprint)) {
    for (const { client } of [earlier.owner, earlier.relay]) {
      // One of them may have been revoked already.
      await send(daemon, owner.token, "DELETE", `/v1/clients/${client.id}`).catch((error) => {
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
 * @param {"owner" | "relay"} scope
 * @param {string} method
 * @param {string} path
 * @param {unknown} [body]
 */
export async function sendAs(scope, method, path, body) {
  const pairing = await currentPairing();
  if (!pairing) {
    throw new WalletError("unpaired", "This browser is not paired.", "Run `louver start`.");
  }
  return send(pairing.daemon, pairing[scope].token, method, path, body);
}
