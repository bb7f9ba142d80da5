// A page's request, passed to the daemon with the relay token. Only a site that the daemon has
// just admitted gets an answer: any other reply, even an error, would show that Louver is here.

import { WalletError, codeOf } from "../wallet/errors.js";
import { sendAs } from "../wallet/pairing.js";

/**
 * @typedef {{code: string, message: string, advice: string}} Refusal
 * @typedef {{result: Awaited<ReturnType<typeof post>>} | {error: Refusal}} Answer
 */

/** All that a page may call, and all the fields that are passed on. */
const CALLS = new Map([
  ["card", ["profile", "only"]],
  ["offer", ["offer"]],
  ["status", ["offer"]],
  ["pay", ["offer", "token"]],
  ["release", ["offer"]],
]);
const LONGEST_FIELD = 100_000;
const MOST_NAMES = 1000;
const OFFER_ID = /^[0-9a-f]{32}$/;
const NO_OFFER = "0".repeat(32);

// The protocol's own error texts, for requests that failed before the daemon's protocol checks.
const MALFORMED = {
  code: "malformed",
  message: "The message does not have the format that the protocol requires.",
  advice: "Correct it and send it again.",
};
const UNAVAILABLE = {
  code: "unavailable",
  message: "The wallet cannot answer now.",
  advice: "Try again later.",
};

/**
 * @param {string} origin As the browser reports it.
 * @param {any} request As the page wrote it.
 * @returns {Promise<Answer | null>} Null if the page must get no answer.
 */
export async function relay(origin, request) {
  let error = MALFORMED;
  const fields = fieldsOf(request);
  if (fields) {
    try {
      return { result: await post(request.call, { ...fields, origin }) };
    } catch (failure) {
      if (codeOf(failure) === "site_not_allowed") return null;
      error = refusalOf(failure);
    }
  }
  // Some errors arise before the daemon looks at the site, so they do not prove it is allowed.
  return (await isAdmitted(origin, fields?.offer)) ? { error } : null;
}

/**
 * @param {any} request
 * @returns {Record<string, any> | null}
 */
function fieldsOf(request) {
  const names = CALLS.get(request?.call);
  if (!names) return null;
  const given = names.map((name) => [name, request[name] ?? undefined]);
  const sound = given.every(([name, value]) => value === undefined || (name === "only" ? isNames : isText)(value));
  return sound ? Object.fromEntries(given) : null;
}

/** @param {unknown} value */
const isText = (value) => typeof value === "string" && value.length <= LONGEST_FIELD;

/** @param {unknown} value */
const isNames = (value) => Array.isArray(value) && value.length <= MOST_NAMES && value.every(isText);

/**
 * @param {unknown} failure
 * @returns {Refusal}
 */
function refusalOf(failure) {
  if (!(failure instanceof WalletError)) return UNAVAILABLE;
  const { code, message, advice, status } = failure;
  if (code === "bad_request" || code === "body_too_large") return MALFORMED;
  return status === 400 ? { code, message, advice } : UNAVAILABLE;
}

/**
 * @param {string} origin
 * @param {string} [offer] A site that was blocked after an acceptance may still ask about that one.
 */
async function isAdmitted(origin, offer = "") {
  try {
    await post("status", { origin, offer: OFFER_ID.test(offer) ? offer : NO_OFFER });
    return true;
  } catch (failure) {
    return codeOf(failure) === "unknown_offer";
  }
}

/**
 * @param {"card" | "offer" | "status" | "pay" | "release"} call
 * @param {any} body A page wrote it, and the daemon checks it.
 */
const post = (call, body) => sendAs("relay", `POST /v1/relay/${call}`, { body });
