// What the owner can ask of the daemon. Extension pages call it directly, so the background handles
// no request from the owner, and no decision is lost when the browser stops the background.

import { codeOf } from "./errors.js";
import { sendAs } from "./pairing.js";

/**
 * @import { Curve, Inbox, Offer, OfferDetail, Quote, Site } from "./types.js"
 * @typedef {{exists: boolean, has_recovery_key: boolean, undelivered: {accepted: number, paid: number}}} WalletState
 * @typedef {"unpaired" | "not_paired" | "no_daemon" | "wrong_daemon" | "locked"} Trouble
 */

/** @type {Trouble[]} */
const TROUBLES = ["unpaired", "not_paired", "no_daemon", "wrong_daemon", "locked"];

/** @param {unknown} error */
export const troubleOf = (error) => TROUBLES.find((trouble) => trouble === codeOf(error));

/**
 * Any route of the API, as the owner. Rejects with a `WalletError`.
 * @param {"GET" | "POST" | "PUT" | "PATCH" | "DELETE"} method
 * @param {string} path
 * @param {unknown} [body]
 */
export const call = (method, path, body) => sendAs("owner", method, path, body);

/**
 * A template tag that escapes each value: path`/v1/profiles/${name}`.
 * @param {TemplateStringsArray} parts
 * @param {(string | number)[]} values
 */
export const path = (parts, ...values) => String.raw(parts, ...values.map(encodeURIComponent));

/** @returns {Promise<Trouble | "ready">} */
export async function condition() {
  try {
    // Either token can be revoked alone.
    const [{ locked }] = await Promise.all([
      sendAs("owner", "GET", "/v1/status"),
      sendAs("relay", "GET", "/v1/status"),
    ]);
    return locked ? "locked" : "ready";
  } catch (error) {
    const trouble = troubleOf(error);
    if (!trouble) throw error;
    return trouble;
  }
}

export const api = {
  /**
   * It answers while the wallet is locked, and before there is one.
   * @type {() => Promise<WalletState>}
   */
  wallet: () => call("GET", "/v1/wallet"),

  /** @type {(passphrase: string) => Promise<void>} */
  unlock: (passphrase) => call("POST", "/v1/unlock", { passphrase }),

  /** @type {() => Promise<void>} */
  lock: () => call("POST", "/v1/lock"),

  /**
   * Safe to poll: unlike most routes, it does not keep an idle wallet unlocked.
   * @type {() => Promise<Inbox>}
   */
  inbox: () => call("GET", "/v1/inbox"),

  /** @type {(id: string) => Promise<OfferDetail>} */
  offer: (id) => call("GET", path`/v1/offers/${id}`),

  /**
   * Refused unless the offer still buys `released`, the numbers that the owner was shown.
   * @type {(id: string, released: number[]) => Promise<Offer>}
   */
  accept: (id, released) => call("POST", path`/v1/offers/${id}/accept`, { released }),

  /** @type {(id: string, counter?: number) => Promise<Offer>} */
  decline: (id, counter) => call("POST", path`/v1/offers/${id}/decline`, { counter }),

  /** @type {(id: string, received?: number) => Promise<Offer>} */
  confirm: (id, received) => call("POST", path`/v1/offers/${id}/confirm`, { received }),

  /** @type {(profile: string, amount: number, preview?: object) => Promise<Quote>} */
  quote: (profile, amount, preview) =>
    call("POST", path`/v1/profiles/${profile}/quote`, { amount, preview }),

  /**
   * It comes sooner without its thresholds.
   * @type {(profile: string, options?: {thresholds: boolean}) => Promise<Curve>}
   */
  curve: (profile, { thresholds } = { thresholds: true }) =>
    call("GET", path`/v1/profiles/${profile}/curve?thresholds=${String(thresholds)}`),

  /** @type {(origin: string, access: "allowed" | "blocked") => Promise<Site>} */
  setAccess: (origin, access) => call("PUT", "/v1/sites", { origin, access }),

  /** @type {(origin: string, key: string) => Promise<Site>} */
  trustKey: (origin, key) => call("POST", "/v1/sites/key", { origin, key }),
};
