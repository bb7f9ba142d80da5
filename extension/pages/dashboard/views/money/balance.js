// The ecash that the wallet holds, and the two ways to take it out.

import { button, field, moneyInput, notice } from "../../../../ui/controls.js";
import { fill, h } from "../../../../ui/dom.js";
import { count, money, parseMoney, siteName, when } from "../../../../ui/format.js";
import { poll } from "../../../../ui/gate.js";
import { call } from "../../../../wallet/api.js";
import { codeOf, WalletError } from "../../../../wallet/errors.js";
import { sentencesOf } from "../../../../wallet/steps.js";
import { ask } from "../../widgets/dialog.js";
import { checkbox, option } from "../../widgets/inputs.js";
import { empty, facts, row, rows, section, tag } from "../../widgets/layout.js";

/**
 * @import { Balance, Found, Recovery } from "louver-api"
 * @import { Page } from "../../page.js"
 */

/** @param {Page} page */
export async function balance(page) {
  const purses = await call("GET /v1/ecash/balance");
  const { checking } = await call("GET /v1/ecash");
  const held = purses.filter(({ amount, pending, expired }) => amount + pending + expired > 0);
  const next = purses.length > 0 ? "It arrives when a buyer pays through one of your mints." : "To be paid in it, add a mint below.";
  const progress = h("div", { class: "progress", role: "status", hidden: true });
  /** @param {boolean} busy */
  function show(busy) {
    progress.hidden = !busy;
    fill(progress, busy && [h("p", {}, "Checking with the mints. This can take a few minutes, and goes on if you leave this page."), h("progress", { "aria-label": "Checking" })]);
  }
  function check() {
    show(true);
    return call("POST /v1/ecash/recover", { body: { check: true } });
  }
  if (checking || purses.some(({ pending, unchecked }) => pending > 0 || unchecked)) {
    show(checking);
    awaitMints(page, () => show(false));
  }
  const tools = purses.length > 0 && button("Check with the mints", () => page.act({ work: check, done: findings }));
  return section(
    { title: "Balance", intro: "If you lose your wallet and have no backup, you lose the ecash in it. Withdraw any amount that matters to you.", tools },
    progress,
    purses.some(({ unchecked }) => unchecked) &&
      notice("warning", "This balance comes from a backup, and is not checked with every mint yet. It may count coins that have been spent, and lack later ones."),
    rows(held.map((purse) => purseRow(page, purse)), empty("You hold no ecash", next)),
  );
}

/**
 * Draw the view again once the mints have answered. Drawing asks them again about what is still
 * open, so the second wait in a row ends with no redraw.
 * @param {Page} page
 * @param {() => void} ended
 */
function awaitMints(page, ended) {
  const isSecond = page.picked.waited !== undefined;
  const over = new AbortController();
  const signal = AbortSignal.any([page.signal, over.signal]);
  poll(signal, async () => {
    if ((await call("GET /v1/ecash")).checking || signal.aborted) return;
    over.abort();
    if (isSecond) return ended();
    await page.pick({ waited: "yes" });
    page.picked.waited = undefined;
  });
}

/** @param {Recovery} checked What the mints said of every coin and token. */
function findings({ waiting = 0, dropped = [], found = [], renewed = [], notices }) {
  /** @type {(all: Found[], what: string) => string[]} */
  const told = (all, what) => all.map((coins) => `${money(coins.amount, coins)} at ${siteName(coins.mint)} ${what}.`);
  const gains = [...told(found, "was found, and is in your balance"), ...told(renewed, "was renewed")];
  const troubles = [...told(dropped, "was spent already, and has left your balance"), ...sentencesOf({ notices })];
  if (troubles.length > 0) throw new WalletError("mint_problems", "The check found problems.", [...troubles, ...gains].join(" "));
  return [...gains, waiting > 0 ? `Still unsettled: ${count(waiting, "payment")}.` : "All is settled."].join(" ");
}

/**
 * @param {Page} page
 * @param {Balance} purse
 */
function purseRow(page, purse) {
  const about = `${purse.currency} at ${siteName(purse.mint)}`;
  return row(
    [h("span", { class: "balance sum" }, money(purse.amount, purse)), !purse.trusted && tag("mint removed", "warning"), purse.unchecked && tag("not checked", "warning")],
    [
      `At ${siteName(purse.mint)}`,
      purse.pending > 0 && `Another ${money(purse.pending, purse)} is in a withdrawal that the mint has not settled.`,
      expiry(purse),
      purse.expired > 0 &&
        `Another ${money(purse.expired, purse)} has expired, and the mint need not take it. “Check with the mints” asks it anyway.`,
    ],
    purse.amount > 0 && button("Withdraw as a token…", () => asToken(page, purse), { about }),
    purse.amount > 0 && purse.trusted && button("Pay a Lightning invoice…", () => toInvoice(page, purse), { about }),
  );
}

/** @param {Balance} purse */
function expiry(purse) {
  if (purse.expires === null) return null;
  if (purse.expiring === 0) return `The first coins expire on ${when(purse.expires)}, unless the wallet can renew them.`;
  return h("span", { class: "urgent" }, `Withdraw ${money(purse.expiring, purse)} now: it starts to expire on ${when(purse.expires)}.`);
}

/**
 * @param {Page} page
 * @param {Balance} purse
 */
function asToken(page, purse) {
  const amount = moneyInput("amount", purse, purse.amount);
  const anyway = checkbox("unchecked", false);
  const insisting = h("div", { hidden: true }, option(anyway, "Take the token anyway, although it may be worthless"));
  page.ask({
    title: "Withdraw as a token",
    body: [
      field(`Amount in ${purse.currency}`, amount),
      "A token is a piece of text that any Cashu wallet can redeem. The mint may charge a small fee to make change.",
      purse.unchecked && notice("info", "Your coins are checked with the mint first. This can take a few minutes."),
      insisting,
    ],
    verb: "Withdraw",
    async work() {
      const wanted = { mint: purse.mint, currency: purse.currency, amount: parseMoney(amount.value, purse), unchecked: anyway.checked };
      const made = await call("POST /v1/ecash/withdrawals/token", { body: wanted }).catch((error) => {
        if (codeOf(error) === "ecash_unchecked") insisting.hidden = false;
        return showAndFail(page, error);
      });
      page.picked.token = `${made.id}`;
      return made;
    },
    done: (made) => `Your token for ${money(made.amount, made)} is under Withdrawals.`,
  });
}

/**
 * A withdrawal that was cut off may have taken coins, so the balance behind the question changes.
 * @param {Page} page
 * @param {unknown} error
 * @returns {never}
 */
function showAndFail(page, error) {
  page.redraw();
  throw error;
}

/**
 * The mint names its price first, and nothing is spent until the owner has agreed to it.
 * @param {Page} page
 * @param {Balance} purse
 */
async function toInvoice(page, { mint, currency }) {
  const invoice = h("textarea", { name: "invoice", class: "mono", rows: 4, spellcheck: "false", required: true });
  const quote = await ask(page.element, {
    title: "Pay a Lightning invoice",
    body: [field("Invoice", invoice), "Make one with an amount in your Lightning wallet. You will see the cost first."],
    verb: "See the cost",
    work: () => call("POST /v1/ecash/quotes", { body: { mint, currency, invoice: invoice.value.trim() } }),
  });
  if (!quote) return;
  const price = quote.result;
  // In another currency the mint sets the exchange rate, and only the owner can judge it.
  const inSatoshis = typeof price.satoshis === "number" && `For an invoice of ${count(price.satoshis, "satoshi")}`;
  await page.ask({
    title: `Pay ${money(price.amount, price)}?`,
    body: [
      facts([["The mint's price", money(price.amount, price), inSatoshis], ["Lightning fee, at most", money(price.fee_reserve, price)]]),
      "The unused part of the fee is returned, and the mint may add a small fee. A payment cannot be undone.",
    ],
    verb: "Pay",
    work: () => call("POST /v1/ecash/withdrawals/lightning", { body: price }).catch((error) => showAndFail(page, error)),
    done({ state }) {
      if (state === "paid") return "The invoice is paid.";
      return state === "pending" ? "The mint is still paying the invoice." : "The payment failed.";
    },
  });
}
