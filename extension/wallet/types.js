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
 * `name` and `purpose` are the broker's own words. Only `origin` has been checked.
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
 * @property {string[]} warnings
 * @property {string[]} categories
 * @property {string[]} withheld
 * @property {number[]} actual
 * @property {number[]} sellable What the full price buys.
 * @property {number[]} initial
 * @property {number[]} apparent
 * @property {number[]} disclosure
 * @property {number[]} released
 */

/**
 * @typedef {object} Exposure
 * @property {string | null} origin Null for all brokers together.
 * @property {string} profile
 * @property {number} edition
 * @property {number} sales
 * @property {Record<string, number>} shown
 * @property {{overall: number, by_category: Record<string, number>, method: Method}} inferred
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
 * @typedef {{offer: Offer, stale: boolean, quote: Quote | null, already: Exposure[]}} OfferDetail
 * @typedef {{offers: Offer[], sites: Site[]}} Inbox
 */

export {};
