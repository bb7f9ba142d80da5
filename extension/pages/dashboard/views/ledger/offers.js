// How each offer ended, the latest first.

import { button } from "../../../../ui/controls.js";
import { foreign, h } from "../../../../ui/dom.js";
import { money, siteName, when } from "../../../../ui/format.js";
import { manualTerms } from "../../../../ui/payment.js";
import { call } from "../../../../wallet/api.js";
import { showPrompt } from "../../../../wallet/prompts.js";
import { row, section, tag } from "../../widgets/layout.js";
import { inWords } from "../rules/words.js";
import { paged } from "./paging.js";

/**
 * @import { OfferView, Rule } from "louver-api"
 * @import { Page } from "../../page.js"
 */

const PER_PAGE = 10;

/** @type {Record<OfferView["outcome"], [words: string, tone: Parameters<typeof tag>[1]]>} */
const OUTCOMES = {
  undecided: ["undecided", "warning"],
  accepted: ["accepted", "warning"],
  sold: ["sold", "good"],
  declined: ["declined", "plain"],
  countered: ["countered", "plain"],
  blocked: ["blocked", "bad"],
  expired: ["expired", "plain"],
  withdrawn: ["withdrawn", "plain"],
  unpaid: ["not paid in time", "plain"],
};

/**
 * Acceptances that ended without money. A transfer can still come late, and then be confirmed.
 * @param {Page} page
 */
export async function unpaid(page) {
  const list = await offers(page, "Show earlier unpaid offers", true, unpaidRow);
  const intro = "Nothing was released, though the buyer may have seen how to pay you. If money comes outside the wallet after all, open the offer to confirm it.";
  return list && section({ title: "Accepted, but not paid", intro }, list);
}

/** @param {Page} page */
export async function everyOffer(page) {
  const rules = await call("GET /v1/rules");
  const list = await offers(page, "Show earlier offers", false, (offer) => offerRow(offer, rules));
  const intro =
    "Accepted offers are kept for good. Of a site’s other offers, 200 are kept. Beyond that, each new one " +
    "replaces the oldest whose time has run out, and those that you answered go last.";
  return list && section({ title: "Every offer", intro }, list);
}

/**
 * @param {Page} page
 * @param {string} more
 * @param {boolean} unpaid
 * @param {(offer: OfferView) => HTMLElement} draw
 */
function offers(page, more, unpaid, draw) {
  const origin = page.picked.buyer || undefined;
  return paged(page, { more, size: PER_PAGE, draw, read: (last, limit) => call("GET /v1/offers", { origin, unpaid, before: last?.id, limit }) });
}

/**
 * @param {OfferView} offer
 * @param {Rule[]} rules
 */
export function offerRow(offer, rules) {
  return row(heading(offer), [[`${when(offer.received)} · `, foreign(offer.profile), " · for “", foreign(offer.purpose), "”"], story(offer, rules)]);
}

/** @param {OfferView} offer */
function unpaidRow(offer) {
  const manual = manualTerms(offer);
  return row(
    heading(offer),
    [[`${when(offer.received)} · `, ...(manual ? ["reference ", h("code", {}, manual.reference)] : ["it was to pay in ecash"])]],
    button("Open", () => showPrompt(offer.id, offer.origin), { about: about(offer) }),
  );
}

/** @param {OfferView} offer */
const about = (offer) => `${money(offer.amount, offer)} from ${siteName(offer.origin)}`;

/** @param {OfferView} offer */
const heading = (offer) => [about(offer), tag(...OUTCOMES[offer.outcome])];

/**
 * What the outcome alone leaves open.
 * @param {OfferView} offer
 * @param {Rule[]} rules
 */
function story(offer, rules) {
  const rule = rules.find(({ id }) => id === offer.rule);
  const decider = rule ? `your rule “${inWords(rule)}”` : "a rule that you have since removed";
  const sentences = [
    offer.rule !== null && `${offer.acceptance ? "Accepted" : "Declined"} by ${decider}.`,
    offer.counter !== null && `You asked for ${money(offer.counter, offer)}.`,
    offer.outcome === "blocked" && `You blocked or forgot the site${offer.acceptance ? " before it paid" : ""}.`,
  ];
  return sentences.filter(Boolean).join(" ") || null;
}
