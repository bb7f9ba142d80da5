// The background relays pages' requests, opens prompts and keeps the badge. The browser may stop
// it at any moment, so the state of a sale is in the daemon and nowhere else.

import { everyMinute, onRequest } from "../platform/events.js";
import { platform } from "../platform/index.js";
import { refreshBadge } from "../wallet/badge.js";
import { showPrompt } from "../wallet/prompts.js";
import { Allowance } from "./allowance.js";
import { relay } from "./relay.js";

// A tab gets five answers a second, or one unanswered request. The limit is per tab, because a
// site can make any number of subdomains.
const requests = new Allowance(40, 5);
const SILENCE_COST = 5;
const windows = new Allowance(5, 1 / 30);
// A new window is not listed until its page has loaded.
const opening = new Allowance(1, 1);

onRequest((request, sender, respond) => {
  if (!requests.spend(sender.tab, SILENCE_COST)) return false;
  serve(request, sender, respond);
  return true;
});

// Offers also expire, and come and go through the command line.
everyMinute(refreshBadge);

/**
 * @param {any} request
 * @param {import("../platform/events.js").Sender} sender
 * @param {(answer: unknown) => void} respond
 */
async function serve(request, { origin, tab, isInFront }, respond) {
  const answer = await relay(origin, request);
  // Respond first, so that the time of the answer says nothing about the owner's windows.
  respond(answer);
  if (!answer) return refreshBadge({ siteAsked: true });
  requests.spend(tab, 1 - SILENCE_COST);
  if (request.call !== "offer" && request.call !== "pay") return;
  // A rule may have decided it already. Offers from inactive tabs only go to the inbox.
  if ("result" in answer && "state" in answer.result && answer.result.state === "offered" && isInFront) {
    await interrupt(answer.result.offer, origin);
  }
  await refreshBadge();
}

/**
 * One window for a site at a time, and only a few in a row. Its other offers wait in the inbox.
 * @param {string} offer
 * @param {string} origin
 */
async function interrupt(offer, origin) {
  if ((await platform.prompts()).some((prompt) => prompt.site === origin)) return;
  if (opening.spend(origin, 1) && windows.spend(origin, 1)) await showPrompt(offer, origin);
}
