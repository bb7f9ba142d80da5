// What the owner can ask of the daemon. Extension pages call it directly, so the background handles
// no request from the owner, and no decision is lost when the browser stops the background.

import { codeOf } from "./errors.js";
import { sendAs } from "./pairing.js";

/**
 * @import { Inputs, Route } from "./routes.js"
 * @typedef {"unpaired" | "not_paired" | "no_daemon" | "wrong_daemon" | "locked"} Trouble
 */

/** @type {Trouble[]} */
const TROUBLES = ["unpaired", "not_paired", "no_daemon", "wrong_daemon", "locked"];

/** @param {unknown} error */
export const troubleOf = (error) => TROUBLES.find((trouble) => trouble === codeOf(error));

/**
 * Any route of the API, as the owner. Rejects with a `WalletError`.
 * @template {Route} R
 * @param {R} route
 * @param {Inputs<R>} inputs
 */
export const call = (route, ...inputs) => sendAs("owner", route, ...inputs);

/** @returns {Promise<Trouble | "ready">} */
export async function condition() {
  try {
    // Either token can be revoked alone.
    const [{ locked }] = await Promise.all([call("GET /v1/status"), sendAs("relay", "GET /v1/status")]);
    return locked ? "locked" : "ready";
  } catch (error) {
    const trouble = troubleOf(error);
    if (!trouble) throw error;
    return trouble;
  }
}
