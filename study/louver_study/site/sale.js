// Carries one sale between the study's server and the wallet. Both of them keep its state, so it
// can start again from any point.

import * as louver from "./louver.js";
import { element, pause, Refusal, server, tell, waitForMint } from "./shared.js";

/**
 * @typedef {object} Progress
 * @property {"new" | "offered" | "paying" | "owed" | "sent" | "lapsed" | "done"} step
 * @property {string} offer
 * @property {string} offer_id
 * @property {string} price
 * @property {string} code
 * @property {number} erase_at
 * @property {string} [return_to]
 */

const POLL_MS = 1000;
const SLOW_POLL_MS = 3000;
const SILENCE_MS = 3000;
const PAY_MS = 8000; // After this we ask for the status, which notices sooner that a wallet is back.
const PATIENT = { timeout: Infinity };
const SLOWEST_RETRY_MS = 30_000;
const TEMPORARY = ["no_answer", "unavailable"];
const AT_THE_MINT = ["mint_unavailable", "payment_pending"];
const OUTDATED = ["stale_card", "expired", "wrong_currency"];
// These need a new offer. After any other failure, the sale goes on where it stopped.
const NEED_NEW_OFFER = ["ended", "cannot_pay", "too_late"];

const LAPSED = "The payment was not collected in time, or the study cancelled it.";
/** @type {Record<string, string>} What the wallet's refusals mean to its owner. */
const FOR_OWNERS = {
  unknown_profile: "Your wallet does not have the profile that this study asks for.",
  unknown_category: "Your profile does not have all the categories that this study asks for.",
  not_for_sale: "You do not sell all the categories that this study asks for.",
  named_sales_off: "Your wallet sells only whole profiles, and this study asks for a part.",
  key_changed: "Your wallet knows this site by another key. Its inbox asks you about the new one.",
  too_many_offers: "Your wallet has too many offers from this site.",
  unknown_mint: "Your wallet no longer trusts the study’s mint.",
};

export class Sale {
  #renew = false;
  #retryMs = POLL_MS;

  /**
   * @param {{profile: string, categories: string[]}} terms
   * @param {string} ticket
   * @param {string | null} panelId
   * @param {Progress} progress
   */
  constructor(terms, ticket, panelId, progress) {
    this.terms = terms;
    this.ticket = ticket;
    this.panelId = panelId;
    this.progress = progress;
  }

  /** @returns {Promise<[string, number][]>} The shares that the study received. */
  async finish() {
    for (;;) {
      try {
        const shares = await this.#advance();
        if (shares) return shares;
      } catch (/** @type {any} */ error) {
        if (error instanceof louver.LouverError && AT_THE_MINT.includes(error.code)) {
          await this.#waitAfter(error);
        } else {
          this.#recover(error);
          await pause(POLL_MS);
        }
      }
    }
  }

  /**
   * Each attempt to pay reaches the mint, so they get rarer.
   * @param {louver.LouverError} refusal
   */
  #waitAfter({ message }) {
    const busy = /The mint is busy for (\d+) second/.exec(message);
    if (busy) return waitForMint(Number(busy[1]));
    this.#retryMs = Math.min(2 * this.#retryMs, SLOWEST_RETRY_MS);
    tell(`The mint has not confirmed your payment. Nothing is lost: next try in ${this.#retryMs / 1000} seconds.`);
    return pause(this.#retryMs);
  }

  /** Hand over the release. The server shows shares only to whoever has the wallet's release. */
  async deliver() {
    const release = await louver.release(this.progress.offer_id, PATIENT);
    const reply = await this.#call("deliver", { release });
    this.progress = reply.progress;
    return /** @type {[string, number][]} */ (reply.shares);
  }

  async #advance() {
    if (this.progress.step === "new" || this.#renew) await this.#bid();
    const status = await hinting(this.#status());
    const { step, price } = this.progress;
    if (step === "offered" && status.signed_acceptance && status.state !== "expired") {
      await this.#pay(status);
    } else if (status.state === "paid" || status.state === "released") {
      return hinting(this.deliver());
    } else if (step === "owed" || step === "sent") {
      tell(
        `Accepted. We ${step === "owed" ? "will send" : "have sent"} you ${price} as you asked. ` +
          "When it arrives, confirm the payment in Louver, and open this link again to finish.",
      );
      await pause(SLOW_POLL_MS);
      this.progress = await this.#call("look");
    } else if (step === "lapsed") {
      throw new Refusal({ message: LAPSED, advice: "Nothing was shared." });
    } else if (status.state === "accepted") {
      await this.#pay(status);
    } else if (status.state === "offered") {
      tell(`We have offered your full price, ${price}. Decide in Louver’s window or its inbox.`);
      this.#renew = Boolean(status.stale);
      await pause(POLL_MS);
    } else {
      throw ended(status);
    }
  }

  async #bid() {
    tell("Asking Louver for your price…");
    const { profile, categories: only } = this.terms;
    const card = await hinting(louver.rateCard({ profile, only, ...PATIENT }));
    this.progress = await this.#call("bid", { card, panel_id: this.panelId });
    this.#renew = false;
  }

  async #status() {
    try {
      return await louver.status(this.progress.offer_id, PATIENT);
    } catch (/** @type {any} */ error) {
      if (error.code !== "unknown_offer") throw error;
      if (this.progress.step === "offered") return louver.offer(this.progress.offer, PATIENT);
      const advice = "Open it in the browser where you began.";
      throw new Refusal({ message: "This link was used with another wallet.", advice });
    }
  }

  /** @param {louver.Status} status */
  async #pay(status) {
    tell(`Accepted. Paying you ${this.progress.price}…`);
    const { progress, token } = await this.#call("accept", { status });
    this.progress = progress;
    if (status.state !== "accepted") return;
    if (token) {
      await hinting(louver.pay(progress.offer_id, token, { timeout: PAY_MS }));
    } else if (progress.step === "paying") {
      throw new Refusal({ message: "The payment has been collected already." });
    }
  }

  /**
   * Prepare the next attempt, and throw if that should wait for the participant.
   * @param {any} error
   */
  #recover(error) {
    const fromWallet = error instanceof louver.LouverError;
    const unaccepted = this.progress.step === "offered";
    if (fromWallet && TEMPORARY.includes(error.code)) return;
    if (error.code === "bad_acceptance" || error.code === "no_offer") {
      this.progress.step = "new"; // Another tab has replaced the offer, or the study forgot it.
    }
    const outdated = fromWallet && OUTDATED.includes(error.code);
    this.#renew ||= unaccepted && (outdated || NEED_NEW_OFFER.includes(error.code));
    if (fromWallet && error.code === "stale_card" && unaccepted) return;
    if (!fromWallet) throw error;
    const message = FOR_OWNERS[error.code] ?? error.message;
    throw new Refusal({ message, advice: "Nothing was shared." });
  }

  /**
   * @param {string} call
   * @param {object} [fields]
   */
  #call(call, fields) {
    return server(call, { body: { ticket: this.ticket, ...fields } });
  }
}

/** @param {louver.Status} status */
function ended({ state, counter }) {
  const message = state === "declined" ? "You declined the offer." : "The offer has expired.";
  const advice = counter ? " This study offers only the prices that you have set in Louver." : "";
  return new Refusal({ code: "ended", message, advice: `Nothing was shared.${advice}` });
}

/**
 * Wait for the wallet, and say what to do if it stays silent.
 * @template T
 * @param {Promise<T>} answer
 */
async function hinting(answer) {
  const timer = setTimeout(() => (element("silent").hidden = false), SILENCE_MS);
  try {
    return await answer;
  } finally {
    clearTimeout(timer);
    element("silent").hidden = true;
  }
}
