// What the owner reads before Details. With the buttons it stays under 70 words.

import { mark } from "../../ui/controls.js";
import { foreign, h } from "../../ui/dom.js";
import { money, siteName } from "../../ui/format.js";

/**
 * @import { OfferView, Quote } from "louver-api"
 * @import { Child } from "../../ui/dom.js"
 */

const MOST_WORDS = 12;
const MOST_CHARACTERS = 90;

const WAYS = { cashu: "in ecash", manual: "outside the wallet" };

/**
 * Who asks, and for how much. The address is all that the browser verifies, so no name is shown.
 * @param {OfferView} offer
 */
export function heading(offer) {
  return h(
    "div",
    { class: "heading" },
    mark(),
    h(
      "h1",
      { tabindex: -1 },
      siteName(offer.origin),
      h("span", { class: "verb" }, " offers "),
      h("span", { class: "sum" }, money(offer.amount, offer)),
    ),
  );
}

/**
 * @param {OfferView} offer
 * @param {boolean} isPractice
 */
export function terms(offer, isPractice) {
  const ways = offer.ways_to_pay.map((way) => WAYS[way]).join(" or ");
  const paid = ways ? `In advance, ${ways}` : h("span", { class: "lacking" }, "No way set up yet");
  return h(
    "dl",
    { class: "terms" },
    term("For", ["“", foreign(clip(offer.purpose)), "”"]),
    term("Paid", isPractice ? "In advance, in pretend money" : paid),
    term("Profile", foreign(offer.profile)),
  );
}

/**
 * @param {string} name
 * @param {Child | Child[]} value
 */
export const term = (name, value) => h("div", {}, h("dt", {}, name), h("dd", {}, value));

/**
 * The most urgent warning, in a few words. Details has each one in full.
 * @param {Quote} quote
 * @param {Child} refresh The button that refreshes the edition.
 */
export function warning(quote, refresh) {
  if (quote.warnings.length === 0) return null;
  const [firstClause] = quote.warnings[0].split(/[:.,] /);
  const words = quote.needs_refresh ? "This still counts items that you took off sale." : `${clip(firstClause)}.`;
  return h("div", { class: "notice warning split" }, h("p", {}, words), quote.needs_refresh && refresh);
}

/**
 * The start of a text, cut between words where it has any.
 * @param {string} text
 */
function clip(text) {
  const words = text.trim().split(/\s+/);
  const kept = words.slice(0, MOST_WORDS);
  while (kept.length > 1 && kept.join(" ").length > MOST_CHARACTERS) kept.pop();
  const start = [...kept.join(" ")].slice(0, MOST_CHARACTERS).join("");
  return start === words.join(" ") ? start : `${start}…`;
}
