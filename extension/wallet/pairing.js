// The extension's two tokens. They are kept in IndexedDB, which belongs to the extension's origin:
// content scripts can read `chrome.storage.local`, but get the page's IndexedDB and not this one.

import { send } from "./connection.js";
import { WalletError, codeOf } from "./errors.js";
import { daemonOf } from "./identity.js";

/**
 * @import { Daemon } from "./identity.js"
 * @typedef {{token: string, client: {id: string, scope: string}}} Grant
 * @typedef {{daemon: Daemon, owner: Grant, relay: Grant}} Pairing
 */

/** @returns {Promise<Pairing | undefined>} */
export const currentPairing = () => inStore("readonly", (store) => store.get("pairing"));

/**
 * Pair as the owner, and get a second, weaker token for everything that pages send.
 * @param {string} code
 */
export async function pair(code) {
  const daemon = daemonOf(code);
  const name = `${location.protocol === "moz-extension:" ? "Firefox" : "Chromium"} extension`;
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
  await inStore("readwrite", (store) => store.put({ daemon, owner, relay }, "pairing"));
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
 * @param {"owner" | "relay"} scope
 * @param {string} method
 * @param {string} path
 * @param {unknown} [body]
 */
export async function sendAs(scope, method, path, body) {
  const pairing = await currentPairing();
  if (!pairing) {
    throw new WalletError("unpaired", "This browser is not paired.", "Run `louver pair`.");
  }
  return send(pairing.daemon, pairing[scope].token, method, path, body);
}

/**
 * @template T
 * @param {IDBTransactionMode} mode
 * @param {(store: IDBObjectStore) => IDBRequest<T>} use
 * @returns {Promise<T>}
 */
function inStore(mode, use) {
  return new Promise((resolve, reject) => {
    const opening = indexedDB.open("louver", 1);
    opening.onupgradeneeded = () => opening.result.createObjectStore("secrets");
    opening.onerror = () => reject(opening.error);
    opening.onsuccess = () => {
      const transaction = opening.result.transaction("secrets", mode);
      const request = use(transaction.objectStore("secrets"));
      transaction.oncomplete = () => resolve(request.result);
      transaction.onabort = () => reject(transaction.error);
      opening.result.close(); // This waits for the transaction.
    };
  });
}
