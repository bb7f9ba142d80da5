// The ecash that the wallet holds, and the two ways to take it out.

import { field } from "../../../../ui/controls.js";
import { h } from "../../../../ui/dom.js";
import { money, parseMoney, siteName } from "../../../../ui/format.js";
import { call } from "../../../../wallet/api.js";
import { ask } from "../../widgets/dialog.js";
import { button, moneyInput } from "../../widgets/inputs.js";
import { empty, facts, row, rows, section, tag } from "../../widgets/layout.js";

/**
 * @import { Page } from "../../page.js"
 * @import { Balance, InvoiceQuote, Withdrawal } from "../../types.js"
 */

/** @param {Page} page */
export async function balance(page) {
  /** @type {Balance[]} */
  const purses = await call("GET", "/v1/ecash/balance");
  const held = purses.filter(({ amount, pending }) => amount + pending > 0);
  const next = purses.length > 0 ? "It arrives when a broker pays through one of your mints." : "To be paid in it, add a mint below.";
  return section(
    { title: "Balance", intro: "If you lose your vault, you lose the ecash in it. Withdraw any amount that matters to you." },
    rows(held.map((purse) => purseRow(page, purse)), empty("You hold no ecash", next)),
  );
}

/**
 * @param {Page} page
 * @param {Balance} purse
 */
function purseRow(page, purse) {
  const about = `${purse.currency} at ${siteName(purse.mint)}`;
  return row(
    [h("span", { class: "balance sum" }, money(purse.amount, purse)), !purse.trusted && tag("mint removed", "warning")],
    [
      `At ${siteName(purse.mint)}`,
      purse.pending > 0 && `Another ${money(purse.pending, purse)} is in a withdrawal that the mint has not settled.`,
    ],
    purse.amount > 0 && button("Withdraw as a token…", () => asToken(page, purse), { about }),
    purse.amount > 0 && purse.trusted && button("Pay a Lightning invoice…", () => toInvoice(page, purse), { about }),
  );
}

/**
 * @param {Page} page
 * @param {Balance} purse
 */
function asToken(page, purse) {
  const amount = moneyInput("amount", purse, purse.amount);
  page.ask(
    {
      title: "Withdraw as a token",
      body: [
        field(`Amount in ${purse.currency}`, amount),
        "A token is a piece of text that any Cashu wallet can redeem. The mint may charge a small fee to make change.",
      ],
      verb: "Withdraw",
    },
    async () => {
      const wanted = { mint: purse.mint, currency: purse.currency, amount: parseMoney(amount.value, purse) };
      /** @type {Withdrawal} */
      const made = await call("POST", "/v1/ecash/withdrawals/token", wanted);
      page.picked.token = `${made.id}`;
      return `Your token for ${money(made.amount, made)} is under Withdrawals.`;
    },
  );
}

/**
 * The mint names its price first, and nothing is spent until the owner has agreed to it.
 * @param {Page} page
 * @param {Balance} purse
 */
async function toInvoice(page, { mint, currency }) {
  const invoice = h("textarea", { name: "invoice", class: "mono", rows: 4, spellcheck: "false", required: true });
  const quote = await ask(
    page.element,
    {
      title: "Pay a Lightning invoice",
      body: [field("Invoice", invoice), "Make one with an amount in your Lightning wallet. You will see the cost first."],
      verb: "See the cost",
    },
    /** @returns {Promise<InvoiceQuote>} */
    () => call("POST", "/v1/ecash/quotes", { mint, currency, invoice: invoice.value.trim() }),
  );
  if (!quote) return;
  const price = quote.result;
  const done = await page.ask(
    {
      title: `Pay ${money(price.amount, price)}?`,
      body: [
        facts([["Invoice", money(price.amount, price)], ["Lightning fee, at most", money(price.fee_reserve, price)]]),
        "The unused part of the fee is returned, and the mint may add a small fee. A payment cannot be undone.",
      ],
      verb: "Pay",
    },
    async () => {
      /** @type {Withdrawal} */
      const { state } = await call("POST", "/v1/ecash/withdrawals/lightning", price);
      if (state === "paid") return "The invoice is paid.";
      return state === "pending" ? "The mint is still paying the invoice." : "The payment failed.";
    },
  );
  // If the mint stopped answering, the payment is pending and the balance is lower.
  if (!done) page.redraw();
}
