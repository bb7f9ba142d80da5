// Where the owner stands: the balance, what waits for them, and who knows what.

import { foreign, h } from "../../../../ui/dom.js";
import { count, list, money, siteName, sum } from "../../../../ui/format.js";
import { poll } from "../../../../ui/gate.js";
import { share } from "../../../../ui/verdicts.js";
import { call } from "../../../../wallet/api.js";

/**
 * @import { Balance, Earned, Inbox, Knowledge } from "louver-api"
 * @import { Child } from "../../../../ui/dom.js"
 * @import { Currency } from "../../../../ui/format.js"
 */

const MOST_BUYERS = 3;
const MOST_CATEGORIES = 3;

/** @param {AbortSignal} signal */
export async function standing(signal) {
  const [purses, earned, inbox, knowledge] = await Promise.all([
    call("GET /v1/ecash/balance"),
    call("GET /v1/earnings", { period: "all" }),
    call("GET /v1/inbox"),
    call("GET /v1/knowledge"),
  ]);
  const element = h("div", { class: "standing" }, balance(purses, earned), waiting(inbox), whoKnows(knowledge));
  // Only the inbox is followed: asking for the others would keep an idle wallet unlocked.
  poll(signal, async () => {
    const [before, now] = [element.children[1], waiting(await call("GET /v1/inbox"))];
    if (!now.isEqualNode(before)) before.replaceWith(now);
  });
  return element;
}

/**
 * @param {string} title
 * @param {string} figure
 * @param {(Child | Child[])[]} lines
 * @param {[string, string]} link Its address and its words.
 */
function card(title, figure, lines, [href, words]) {
  return h(
    "section",
    { class: "card" },
    h("h2", { class: "eyebrow" }, title),
    h("p", { class: "figure" }, figure),
    lines.map((line) => line && h("p", { class: "muted small" }, line)),
    h("a", { href }, words),
  );
}

/**
 * One sum for each currency, or "" for none.
 * @param {[number, Currency][]} amounts
 */
function totals(amounts) {
  const byCurrency = Map.groupBy(amounts.filter(([amount]) => amount > 0), ([, { currency }]) => currency);
  return list([...byCurrency.values()].map((each) => money(sum(each.map(([amount]) => amount)), each[0][1])));
}

/**
 * @param {Balance[]} purses
 * @param {Earned[]} earned
 */
function balance(purses, earned) {
  const held = totals(purses.map((purse) => [purse.amount, purse]));
  const paid = totals(earned.map((entry) => [entry.received, entry]));
  const doubt = purses.some(({ unchecked }) => unchecked) && "From a backup, and not checked with the mints yet: some may be spent.";
  return card("Balance", held || "No ecash", [doubt, paid ? `Buyers have paid you ${paid} in all.` : "No buyer has paid you yet."], ["#money", "Open Money"]);
}

/** @param {Inbox} inbox */
function waiting({ offers, sites }) {
  const undecided = offers.filter(({ state }) => state === "offered").length;
  const parts = [
    undecided > 0 && count(undecided, "offer to answer", "offers to answer"),
    offers.length > undecided && count(offers.length - undecided, "sale under way", "sales under way"),
    sites.length > 0 && count(sites.length, "site that asks", "sites that ask"),
  ].flatMap((part) => part || []);
  const number = offers.length + sites.length;
  return card("Waiting for you", number ? count(number, "thing") : "Nothing", [number ? `${list(parts)}.` : "Offers appear in your inbox."], ["#inbox", "Open the inbox"]);
}

/** @param {Knowledge[]} knowledge */
function whoKnows(knowledge) {
  const bought = knowledge.filter(({ origin }) => origin !== null);
  const buyers = new Set(bought.map(({ origin }) => origin)).size;
  const lines = bought.slice(0, MOST_BUYERS).map((one) => [h("strong", {}, foreign(siteName(one.origin ?? ""))), " ", foreign(learnt(one))]);
  const rest = bought.length > MOST_BUYERS && "The ledger has the rest.";
  return card("Who knows what", buyers ? count(buyers, "buyer") : "Nobody", buyers ? [...lines, rest] : ["No buyer has any of your shares."], ["#ledger", "Open the ledger"]);
}

/** @param {Knowledge} knowledge */
function learnt({ known, hints }) {
  const shares = Object.entries(known).sort(([, a], [, b]) => b - a).map(([name, part]) => `${name} ${share(part)}`);
  const named = [...shares.slice(0, MOST_CATEGORIES), ...(shares.length > MOST_CATEGORIES ? [`${shares.length - MOST_CATEGORIES} more`] : [])];
  const hinted = Object.keys(hints).length;
  const parts = [named.length > 0 && `knows ${list(named)}`, hinted > 0 && `has a hint about ${count(hinted, "category", "categories")}`];
  return `${parts.filter(Boolean).join(", and ") || "has learnt nothing"}.`;
}
