// Louver's page bridge: how a broker's page talks to a visitor's wallet. Serve it from your site.
//
//   import * as louver from "./louver.js";
//   const card = await louver.rateCard();
//   const { offer } = await louver.offer(await signOnYourServer(card));
//   const { status, release } = await louver.resume(offer, { onStatus: payWhenAccepted });
//
// A wallet is silent until its owner has allowed your site, and while it is locked. Silence looks
// the same as no wallet at all, so each call asks again until it is answered or its time is up.

/**
 * @typedef {object} Options
 * @property {number} [timeout] Milliseconds of silence before `no_answer`. Infinity is allowed.
 * @property {AbortSignal} [signal]
 *
 * @typedef {object} Status
 * @property {string} offer The offer's id.
 * @property {"offered" | "accepted" | "paid" | "released" | "declined" | "expired"} state
 * @property {object} [acceptance] How to pay.
 * @property {string} [signed_acceptance] The same, signed. Your server pays by this one.
 * @property {boolean} [stale] The card has changed, so the offer cannot be accepted.
 * @property {number} [counter] What the owner asks for instead.
 */

const TIMEOUT_MS = 60_000;
const RETRY_MS = 2000;
const POLL_MS = 1000;
// A mint can be slow, and a payment that is under way should not be sent again meanwhile.
const PAY_RETRY_MS = 40_000;

/** A refusal, with one of the protocol's codes, or `no_answer`. */
export class LouverError extends Error {
  /** @param {{code: string, message: string, advice: string}} refusal */
  constructor({ code, message, advice }) {
    super(message);
    this.name = "LouverError";
    this.code = code;
    this.advice = advice;
  }
}

/**
 * What the wallet has for sale. The first request puts your site in the owner's inbox.
 * With `only`, such as ["travel", "food"], the card is for just those categories.
 * @param {Options & {profile?: string, only?: string[]}} [options]
 */
export function rateCard({ profile, only, ...options } = {}) {
  return ask({ call: "card", profile, only }, options);
}

/**
 * Make an offer. Sending the same one again is safe, and gives its status.
 * @param {string} signed The offer's JWS.
 * @param {Options} [options]
 * @returns {Promise<Status>}
 */
export async function offer(signed, options) {
  try {
    return await ask({ call: "offer", offer: signed }, options);
  } catch (error) {
    if (!(error instanceof LouverError && error.code === "replayed")) throw error;
    return status(await offerId(signed), options).catch((other) => {
      // Another offer used this nonce.
      throw other.code === "unknown_offer" ? error : other;
    });
  }
}

/**
 * @param {string} id
 * @param {Options} [options]
 * @returns {Promise<Status>}
 */
export function status(id, options) {
  return ask({ call: "status", offer: id }, options);
}

/**
 * Pay an accepted offer in Cashu ecash. After a failure, send the same token and never a new one.
 * @param {string} id
 * @param {string} token
 * @param {Options} [options]
 * @returns {Promise<Status>}
 */
export function pay(id, token, options) {
  return ask({ call: "pay", offer: id, token }, options, PAY_RETRY_MS);
}

/**
 * The sealed release of a paid offer, for your server to open. It is the same every time.
 * @param {string} id
 * @param {Options} [options]
 */
export function release(id, options) {
  return ask({ call: "release", offer: id }, options);
}

/**
 * Follow an offer from its current state to its end, even across reloads, locks and restarts.
 * @param {string} id
 * @param {Options & {onStatus?: (status: Status) => unknown}} [options] `onStatus` is awaited for
 *   each state that is seen. Here `timeout` is Infinity unless you set it.
 * @returns {Promise<{status: Status, release?: object}>} With no release if declined or expired.
 */
export async function resume(id, { onStatus, timeout = Infinity, signal } = {}) {
  const options = { timeout, signal };
  for (let seen; ; await pause(POLL_MS, signal)) {
    const now = await status(id, options).catch(unlessBusy);
    if (!now) continue;
    if (now.state !== seen) await onStatus?.(now);
    seen = now.state;
    if (seen === "declined" || seen === "expired") return { status: now };
    if (seen === "paid" || seen === "released") {
      const sealed = await release(id, options).catch(unlessBusy);
      if (sealed) return { status: { ...now, state: "released" }, release: sealed };
    }
  }
}

/** @param {unknown} error */
function unlessBusy(error) {
  if (!(error instanceof LouverError && error.code === "unavailable")) throw error;
}

/** @param {string} signed */
async function offerId(signed) {
  const digest = await crypto.subtle.digest("SHA-256", new TextEncoder().encode(signed));
  return Array.from(new Uint8Array(digest, 0, 16), (b) => b.toString(16).padStart(2, "0")).join("");
}

/**
 * @param {Record<string, string | string[] | undefined>} request
 * @param {Options} [options]
 * @param {number} [retry]
 * @returns {Promise<any>}
 */
async function ask(request, { timeout = TIMEOUT_MS, signal } = {}, retry = RETRY_MS) {
  const id = String(crypto.getRandomValues(new Uint32Array(4)));
  const answered = new AbortController();
  /** @type {any} */
  let reply;
  /** @param {MessageEvent} event */
  function listen({ source, data }) {
    if (source !== window || data?.louver !== "reply" || data.id !== id) return;
    reply = data;
    answered.abort();
  }
  addEventListener("message", listen);
  const waiting = AbortSignal.any(signal ? [answered.signal, signal] : [answered.signal]);
  const deadline = performance.now() + timeout;
  do {
    if (waiting.aborted) break;
    postMessage({ louver: "request", id, ...request }, "/");
    await pause(Math.min(retry, deadline - performance.now()), waiting);
  } while (performance.now() < deadline);
  removeEventListener("message", listen);

  if (reply && !reply.error) return reply.result;
  if (reply) throw new LouverError(reply.error);
  signal?.throwIfAborted();
  throw new LouverError({
    code: "no_answer",
    message: "No wallet answered.",
    advice: "Ask the visitor to unlock Louver and to allow this site in its inbox.",
  });
}

/**
 * Wait, but no longer than until `signal` aborts.
 * @param {number} ms
 * @param {AbortSignal} [signal]
 * @returns {Promise<void>}
 */
function pause(ms, signal) {
  return new Promise((resolve) => {
    const timer = setTimeout(end, ms);
    function end() {
      clearTimeout(timer);
      signal?.removeEventListener("abort", end);
      resolve();
    }
    signal?.addEventListener("abort", end);
  });
}
