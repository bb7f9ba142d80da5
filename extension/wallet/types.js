// The shapes of the daemon's replies. Money is in minor units, and times are Unix seconds.

/**
 * @typedef {{currency: string, decimals: number}} Currency
 * @typedef {"offered" | "accepted" | "paid" | "released" | "declined" | "expired"} OfferState
 * @typedef {"reconstructed" | "assumed"} Method
 */

/**
 * @typedef {object} Acceptance
 * @property {number} pay_by
 * @property {{instructions: string, reference: string}} [manual]
 * @property {{unit: string, mints: string[]}} [cashu]
 */

/**
 * `name` and `purpose` are the buyer's own words. Only `origin` has been checked.
 * @typedef {object} Offer
 * @property {string} id
 * @property {string} origin
 * @property {string} name
 * @property {string} purpose
 * @property {number} retention_days
 * @property {string} profile
 * @property {number} amount
 * @property {string} currency
 * @property {number} decimals
 * @property {OfferState} state
 * @property {number} received
 * @property {number} deadline For the decision or, once accepted, for the payment.
 * @property {number | null} counter
 * @property {number | null} rule The automatic rule that decided it, if one did.
 * @property {Acceptance | null} acceptance
 * @property {string[] | null} only The categories of a named sale.
 * @property {boolean} stale The terms have changed since it was made, so it cannot be accepted.
 * @property {{manual?: boolean, mints?: string[]} | null} pays How the buyer says that it can pay.
 * @property {("cashu" | "manual")[]} ways_to_pay The ways that both sides can use.
 * @property {string[]} untrusted_mints The buyer's mints, which the wallet has not contacted.
 * @property {string[]} warnings
 */

/**
 * What a buyer learns of one category. The shares are of what is on sale.
 * @typedef {object} Row
 * @property {string} category
 * @property {number} yours
 * @property {number | null} stand_in
 * @property {number | null} shown Null for a category that a named sale leaves in "others".
 * @property {"known" | "hint" | "nothing"} verdict
 * @property {string | null} hint
 */

/**
 * The lists are in the order of `categories`.
 * @typedef {object} Quote
 * @property {string} profile
 * @property {number} edition
 * @property {number} amount
 * @property {string} currency
 * @property {number} decimals
 * @property {number} full_price
 * @property {string} risk_function
 * @property {number | null} risk
 * @property {number} face_value
 * @property {{overall: number, by_category: number[], method: Method}} inferred
 * @property {string} summary
 * @property {Row[]} rows
 * @property {string[]} cautions
 * @property {number | null} precision In per cent. Null if shares are exact.
 * @property {string[] | null} only
 * @property {Record<string, string[]>} groups
 * @property {boolean} needs_refresh
 * @property {string[]} warnings
 * @property {string[]} categories
 * @property {string[]} withheld
 * @property {number[]} released
 */

/**
 * @typedef {object} Knowledge
 * @property {string | null} origin Null for all buyers together.
 * @property {string} profile
 * @property {number} sales
 * @property {Record<string, number>} known
 * @property {Record<string, string>} hints
 */

/**
 * @typedef {object} Curve
 * @property {string} currency
 * @property {number} decimals
 * @property {number} full_price
 * @property {{amount: number, face_value: number, inferred: number}[]} points
 * @property {{amount: number, category: string, event: string}[]} thresholds
 */

/**
 * @typedef {object} Site
 * @property {string} origin
 * @property {"asking" | "allowed" | "blocked"} access
 * @property {number} first_seen
 * @property {string | null} key
 * @property {string | null} new_key
 */

/**
 * @typedef {object} Sale
 * @property {number} number
 * @property {string} offer
 * @property {string} origin
 * @property {string} name
 * @property {string} purpose
 * @property {number} retention_days
 * @property {number} paid_at
 * @property {"manual" | "cashu"} method
 * @property {number} amount
 * @property {number} received
 * @property {string} currency
 * @property {number} decimals
 * @property {boolean} collected
 * @property {Quote} quote
 */

/**
 * @typedef {Currency & {period: string, origin: string, sales: number, received: number}} Earned
 * @typedef {Currency & {mint: string, amount: number}} Coins
 * @typedef {Coins & {pending: number, trusted: boolean, expires: number | null, expiring: number, expired: number}} Balance
 * @typedef {Coins & {fee_reserve: number, satoshis: number | null}} InvoiceQuote
 * @typedef {{waiting: number, dropped: Coins[], found: Coins[], renewed: Coins[], problems: string[]}} Recovery
 * @typedef {{url: string, currencies: string[], added: number}} Mint
 * @typedef {{enabled: boolean, instructions: string}} ManualPayment
 */

/**
 * @typedef {object} Withdrawal
 * @property {number} id
 * @property {number} created
 * @property {string} mint
 * @property {number} amount
 * @property {number} fee
 * @property {"issued" | "redeemed" | "pending" | "paid" | "failed"} state
 * @property {string | null} token
 * @property {string | null} preimage The proof that an invoice was paid, if the mint gave a valid one.
 * @property {number | null} expires A token must be redeemed before this.
 * @property {string} currency
 * @property {number} decimals
 */

/**
 * @typedef {{action: "decline", profile: string, below: number, origin: string | null}} Declining
 * @typedef {{action: "accept", profile: string, origin: string, least: number, most: number, per_month: number, purpose: string | null, only: string[] | null}} Accepting
 * @typedef {Currency & {id: number, terms: Declining | Accepting, paused: string | null}} Rule
 */

/**
 * @typedef {{offer: Offer, quote: Quote | null, knows: Knowledge[]}} OfferDetail
 * @typedef {{offers: Offer[], sites: Site[]}} Inbox
 */

export {};
