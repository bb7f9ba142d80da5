// The toolbar button: how many things wait for the owner, or "!" if the wallet needs them.

import { api, condition, troubleOf } from "./api.js";

/** @import { Trouble } from "./api.js" */

/** @type {Record<Trouble, string>} */
const TITLES = {
  unpaired: "pair with your wallet",
  not_paired: "pairing was revoked",
  no_daemon: "the wallet is not running",
  wrong_daemon: "another program has the wallet's port",
  locked: "the wallet is locked",
};

/** @param {{siteAsked?: boolean}} [options] `siteAsked`: a page has just asked for the wallet. */
export async function refreshBadge({ siteAsked = false } = {}) {
  try {
    const state = await condition();
    if (state !== "ready") return await showTrouble(state, siteAsked);
    const { offers, sites } = await api.inbox();
    const waiting = offers.length + sites.length;
    const text = waiting > 99 ? "99+" : String(waiting || "");
    await show(text, waiting ? `Louver: ${waiting} waiting` : "Louver", "#0b6e66");
  } catch (error) {
    const trouble = troubleOf(error);
    if (trouble) await showTrouble(trouble, siteAsked);
    else await show("!", "Louver: the wallet failed", "#a34a06");
  }
}

/** A sentence about the buyers that wait for a locked wallet, or "" if none does. */
export async function whoWaits() {
  // The locked screen and the badge must still appear if this cannot be read.
  const wallet = await api.wallet().catch(() => null);
  if (wallet?.undelivered.paid) return "A buyer has paid, and gets its data only after you unlock.";
  return wallet?.undelivered.accepted ? "A buyer may be waiting to pay you. Unlock to finish the sale." : "";
}

/**
 * @param {Trouble} trouble
 * @param {boolean} siteAsked
 */
async function showTrouble(trouble, siteAsked) {
  const waiting = trouble === "locked" && (await whoWaits());
  if (waiting) return show("!", `Louver: ${TITLES[trouble]}. ${waiting}`, "#a34a06");
  // Otherwise a locked or stopped wallet is normal, and is flagged only after a site asks for it.
  const ordinary = trouble === "locked" || trouble === "no_daemon";
  const flagged = !ordinary || siteAsked || (await chrome.action.getBadgeText({})) === "!";
  await show(flagged ? "!" : "", `Louver: ${TITLES[trouble]}`, "#a34a06");
}

/**
 * @param {string} text
 * @param {string} title
 * @param {string} color
 */
async function show(text, title, color) {
  await Promise.all([
    chrome.action.setBadgeBackgroundColor({ color }),
    chrome.action.setBadgeTextColor({ color: "#ffffff" }),
    chrome.action.setBadgeText({ text }),
    chrome.action.setTitle({ title }),
  ]);
}
