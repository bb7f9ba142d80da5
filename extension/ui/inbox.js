// Everything that waits for the owner: offers, payments to confirm, and sites that ask. Rows move
// when others arrive, so each button that gives something away is guarded.

import { call } from "../wallet/api.js";
import { refreshBadge } from "../wallet/badge.js";
import { showPrompt } from "../wallet/prompts.js";
import { attempts, button, guardedButton } from "./controls.js";
import { actions, fill, foreign, h } from "./dom.js";
import { money, siteName } from "./format.js";
import { poll } from "./gate.js";
import { delivery } from "./leaving.js";
import { manualTerms } from "./payment.js";

/**
 * @import { Inbox, OfferView, Site } from "louver-api"
 * @import { Child } from "./dom.js"
 * @typedef {(work: () => Promise<unknown>) => () => void} Act Makes a button's listener.
 * @typedef {ReturnType<typeof delivery>} Delivery
 */

export const WHAT_A_SITE_SEES = "your price and which categories are for sale, but none of your shares";
export const OFFERS_END =
  "Its undecided offers are declined, and its accepted, unpaid sales are stopped, unless its ecash is already at the mint. " +
  "What it has paid for is still delivered, even if the payment bounced later.";

/**
 * The inbox, which keeps itself up to date until `signal` aborts. Its headings are h2.
 * @param {AbortSignal} signal
 */
export async function inboxView(signal) {
  const { element: errors, run } = attempts();
  const lists = h("div", { class: "inbox", tabindex: -1 });
  let shown = "";
  /** @type {Map<string, Delivery>} For each accepted offer that the owner can confirm. */
  let deliveries = new Map();

  /** @param {OfferView[]} offers */
  async function prepare(offers) {
    const due = offers.filter(manualTerms).map(({ id }) => id);
    // Asking counts as using the wallet, so new offers alone must not keep it unlocked.
    if (String(due) === String([...deliveries.keys()])) return;
    const details = await Promise.all(due.map((offer) => call("GET /v1/offers/{offer}", { offer })));
    deliveries = new Map(details.map((detail) => [detail.offer.id, delivery(detail)]));
  }

  async function refresh() {
    const inbox = await call("GET /v1/inbox");
    // Rebuild only after a change, because rebuilding loses the keyboard focus.
    if (JSON.stringify(inbox) === shown) return;
    await prepare(inbox.offers);
    shown = JSON.stringify(inbox);
    const hadFocus = lists.contains(document.activeElement);
    fill(lists, sections(inbox, deliveries, (work) => () => run(() => work().then(refresh))));
    if (hadFocus) lists.focus();
    refreshBadge();
  }

  await refresh();
  poll(signal, refresh);
  return h("div", {}, errors, lists);
}

/**
 * @param {Inbox} inbox
 * @param {Map<string, Delivery>} deliveries
 * @param {Act} act
 */
function sections({ offers, sites }, deliveries, act) {
  if (offers.length + sites.length === 0) {
    return h(
      "div",
      { class: "empty" },
      h("h2", {}, "Nothing is waiting"),
      h("p", { class: "muted" }, "Offers appear here, and so do sites that ask to make one."),
    );
  }
  /** @type {[string, HTMLElement[]][]} */
  const groups = [
    ["Offers", offers.filter((o) => o.state === "offered").map((o) => offerRow(o, act))],
    ["Waiting for payment", offers.filter((o) => o.state !== "offered").map((o) => paymentRow(o, deliveries.get(o.id), act))],
    ["Sites", sites.map((site) => siteRow(site, act))],
  ];
  return groups.map(
    ([title, rows]) =>
      rows.length > 0 &&
      h("section", {}, h("h2", { class: "eyebrow" }, title), h("ul", { class: "rows" }, rows)),
  );
}

/**
 * @param {OfferView} offer
 * @param {Act} act
 */
function offerRow(offer, act) {
  const about = siteName(offer.origin);
  return row(
    about,
    money(offer.amount, offer),
    offer.stale
      ? "Out of date: your prices or terms have changed since it was made."
      : h("span", { class: "one-line" }, "For “", foreign(offer.purpose), "”"),
    button("Decline", act(() => call("POST /v1/offers/{offer}/decline", { offer: offer.id, body: {} })), { about }),
    !offer.stale && button("Review", act(() => showPrompt(offer.id, offer.origin)), { about, style: "primary" }),
  );
}

/**
 * @param {OfferView} offer
 * @param {Delivery | undefined} leaving
 * @param {Act} act
 */
function paymentRow(offer, leaving, act) {
  const manual = manualTerms(offer);
  const how = manual ? ["Reference ", h("code", {}, manual.reference)] : "It pays in ecash, which needs no confirming.";
  const about = siteName(offer.origin);
  const element = row(
    about,
    money(offer.amount, offer),
    offer.ways_to_pay.length > 0 ? how : "It has no way to pay you, so it may never pay.",
    button("Details", act(() => showPrompt(offer.id, offer.origin)), { about }),
    leaving && guardedButton("I have been paid", act(() => leaving.confirm()), { about }),
  );
  if (leaving) element.firstElementChild?.append(h("p", { class: "muted small" }, "Confirming releases it for good."), leaving.element);
  return element;
}

/**
 * @param {Site} site
 * @param {Act} act
 */
function siteRow({ origin, access, new_key }, act) {
  const about = siteName(origin);
  const block = button("Block", act(() => call("PUT /v1/sites", { body: { origin, access: "blocked" } })), { about });
  if (access === "allowed" && new_key) {
    const reason = [
      "It now signs with another key, so its offers are refused. The site may have a new owner. ",
      h("code", {}, new_key),
      " Blocking it also stops its accepted, unpaid sales, unless its ecash is already at the mint.",
    ];
    const trust = act(() => call("POST /v1/sites/key", { body: { origin, key: new_key } }));
    return row(about, "", reason, block, guardedButton("Trust the new key", trust, { about, style: "primary" }));
  }
  const reason = `It asks to make offers. If you allow it, it sees ${WHAT_A_SITE_SEES}.`;
  const allow = act(() => call("PUT /v1/sites", { body: { origin, access: "allowed" } }));
  return row(about, "", reason, block, guardedButton("Allow", allow, { about, style: "primary" }));
}

/**
 * @param {string} site
 * @param {string} amount
 * @param {Child | Child[]} detail
 * @param {Child[]} buttons
 */
function row(site, amount, detail, ...buttons) {
  return h(
    "li",
    {},
    h(
      "div",
      { class: "about" },
      h("p", { class: "split" }, h("strong", {}, site), " ", amount && h("strong", { class: "sum" }, amount)),
      h("p", { class: "muted small" }, detail),
    ),
    actions(buttons),
  );
}
