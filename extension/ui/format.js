// Money, shares and times in words. Money stays an integer of minor units, and is never rounded.

import { WalletError } from "../wallet/errors.js";

/** @typedef {{currency: string, decimals: number}} Currency Any reply with these two will do. */

// The interface is in English, and amounts are typed with a point, as at the command line.
const LOCALE = "en";

/** The currency of a statement that names none. */
export const UNNAMED = "XXX";

/** @param {number[]} numbers */
export const sum = (numbers) => numbers.reduce((total, number) => total + number, 0);

/**
 * "12.50", as `parseMoney` reads it.
 * @param {number} amount
 * @param {Currency} currency
 */
export function moneyDigits(amount, { decimals }) {
  const digits = String(amount).padStart(decimals + 1, "0");
  return decimals ? `${digits.slice(0, -decimals)}.${digits.slice(-decimals)}` : digits;
}

/**
 * "$12.50"
 * @param {number} amount
 * @param {Currency} currency
 */
export function money(amount, currency) {
  const format = new Intl.NumberFormat(LOCALE, {
    style: "currency",
    currency: currency.currency,
    minimumFractionDigits: currency.decimals,
    maximumFractionDigits: currency.decimals,
  });
  return format.format(/** @type {`${number}`} */ (moneyDigits(amount, currency)));
}

/**
 * Minor units from what the owner typed. No separator is guessed.
 * @param {string} text
 * @param {Currency} currency
 * @param {0 | 1} [least]
 */
export function parseMoney(text, currency, least = 1) {
  const { decimals } = currency;
  const [, whole, fraction = ""] = /^(?=\.?\d)(\d*)(?:\.(\d*?)0*)?$/.exec(text.trim()) ?? [];
  const amount = Number(whole + fraction.padEnd(decimals, "0"));
  if (fraction.length > decimals || !Number.isSafeInteger(amount) || amount < least) {
    throw new WalletError(
      "bad_amount",
      `That is not an amount in ${currency.currency}${least ? " above zero" : ""}.`,
      `Write it like ${moneyDigits(Math.floor(12.5 * 10 ** decimals), currency)}.`,
    );
  }
  return amount;
}

/**
 * Whole per cent. A small share is never shown as 0%, nor a nearly full one as 100%.
 * @param {number} share
 */
export function percent(share) {
  if (share > 1e-6 && share < 0.005) return "<1%";
  if (share >= 0.995 && share < 1 - 1e-6) return ">99%";
  return `${Math.round(100 * share)}%`;
}

/** @param {number} share */
export const finePercent = (share) => `${(100 * share).toFixed(1)}%`;

/**
 * @param {number} number
 * @param {string} noun
 * @param {string} [plural]
 */
export function count(number, noun, plural = `${noun}s`) {
  return `${number.toLocaleString(LOCALE)} ${number === 1 ? noun : plural}`;
}

/** @param {string[]} items */
export const list = (items) => new Intl.ListFormat("en-GB").format(items);

/** @param {number} days */
export function retention(days) {
  if (days === 0) return "Not kept";
  return days % 365 ? count(days, "day") : count(days / 365, "year");
}

/** @param {number} seconds A Unix time. */
export function when(seconds) {
  const style = /** @type {const} */ ({ dateStyle: "medium", timeStyle: "short" });
  return new Date(1000 * seconds).toLocaleString(LOCALE, style);
}

/**
 * @param {string} period A year, a month or a day, as in 2026, 2026-12 or 2026-12-20.
 * @param {"long" | "short"} style Of the month's name.
 */
export function dateName(period, style) {
  const [, month, day] = period.split("-");
  return new Date(period).toLocaleDateString(LOCALE, { year: "numeric", month: month ? style : undefined, day: day ? "numeric" : undefined, timeZone: "UTC" });
}

/**
 * An origin without "https://". Punycode stays as it is, so that look-alikes show.
 * @param {string} origin
 */
export const siteName = (origin) => origin.replace(/^https:\/\//, "");
