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

/**
 * @param {Trouble} trouble
 * @param {boolean} siteAsked
 */
async function showTrouble(trouble, siteAsked) {
  // A locked or stopped wallet is normal, so it is flagged only after a site asks for it.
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
