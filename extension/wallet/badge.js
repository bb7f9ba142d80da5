// The toolbar button: how many things wait for the owner, or "!" if the wallet needs them.

import { platform } from "../platform/index.js";
import { call, condition, troubleOf } from "./api.js";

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
    const { offers, sites } = await call("GET /v1/inbox");
    const waiting = offers.length + sites.length;
    const text = waiting > 99 ? "99+" : String(waiting || "");
    await platform.showBadge({ text, title: waiting ? `Louver: ${waiting} waiting` : "Louver", color: "#0b6e66" });
  } catch (error) {
    const trouble = troubleOf(error);
    if (trouble) await showTrouble(trouble, siteAsked);
    else await warn("!", "the wallet failed");
  }
}

/** A sentence about the buyers that wait for a locked wallet, or "" if none does. */
export async function whoWaits() {
  // The locked screen and the badge must still appear if this cannot be read.
  const wallet = await call("GET /v1/wallet").catch(() => null);
  if (wallet?.undelivered.paid) return "A buyer has paid, and gets its data only after you unlock.";
  return wallet?.undelivered.accepted ? "A buyer may be waiting to pay you. Unlock to finish the sale." : "";
}

/**
 * @param {Trouble} trouble
 * @param {boolean} siteAsked
 */
async function showTrouble(trouble, siteAsked) {
  const waiting = trouble === "locked" && (await whoWaits());
  if (waiting) return warn("!", `${TITLES[trouble]}. ${waiting}`);
  // Otherwise a locked or stopped wallet is normal, and is flagged only after a site asks for it.
  const ordinary = trouble === "locked" || trouble === "no_daemon";
  const flagged = !ordinary || siteAsked || (await platform.badgeText()) === "!";
  await warn(flagged ? "!" : "", TITLES[trouble]);
}

/**
 * @param {string} text
 * @param {string} reason
 */
const warn = (text, reason) => platform.showBadge({ text, title: `Louver: ${reason}`, color: "#a34a06" });
