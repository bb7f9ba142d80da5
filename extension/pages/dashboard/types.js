// The shapes of the replies that only the dashboard reads. Money is in minor units, times are Unix
// seconds, and days are ISO dates in UTC.

/** @import { Currency, Exposure, Quote } from "../../wallet/types.js" */

/**
 * The edition on sale. The lists are in the order of `categories`.
 * @typedef {object} Profile
 * @property {string} name
 * @property {"browsing" | "spending" | "manual"} kind
 * @property {number} edition
 * @property {number} frozen_at
 * @property {boolean} current False when a refresh would change the edition.
 * @property {number | null} coverage
 * @property {string} risk
 * @property {string} initial_name
 * @property {string} currency
 * @property {number} decimals
 * @property {number} full_price
 * @property {boolean} publish_rates
 * @property {string[]} categories
 * @property {number[]} actual
 * @property {number[]} initial
 * @property {(number | null)[]} rates Null for a withheld category.
 * @property {Record<string, string[]>} groups
 * @property {string[]} warnings
 * @property {number | null} precision In per cent. Null if exact shares are sold.
 * @property {boolean} named_sales
 * @property {(number | null)[]} yours Shares of what is on sale. Null for a withheld category.
 * @property {(number | null)[]} stand_in On the same basis.
 * @property {string[]} undelivered The ids of accepted offers whose release is fixed.
 */

/**
 * @typedef {{currency?: string, rates?: Record<string, number | "never">, total?: number, publish?: boolean, named_sales?: boolean}} RateChange
 * @typedef {{name: string, description: string, estimated: boolean}} InitialProfile
 * @typedef {{currency: string | null, categories: {category: string, events: number, share: number}[]}} Coverage
 * @typedef {{browser: string, name: string, path: string, used: number}} BrowserProfile
 * @typedef {{profile: string, added: number, repeated: number, file: {notes: string[]}}} Imported
 * @typedef {{kind: string, name: string, category: string, only: string | null}} Correction
 */

/**
 * A site, search engine or merchant, once for each category that its events were given.
 * @typedef {object} Item
 * @property {"site" | "search" | "merchant"} kind
 * @property {string} name
 * @property {string} category
 * @property {string} original
 * @property {number} events
 * @property {string | null} spent Decimal text.
 * @property {"correction" | "name" | "content" | "none"} reason
 * @property {string} why
 */

/**
 * @typedef {object} Source
 * @property {number} id
 * @property {string} profile
 * @property {string} format
 * @property {string} path
 * @property {number} events
 * @property {number} counted
 * @property {string | null} first
 * @property {string | null} last
 * @property {string | null} since
 * @property {string | null} until
 * @property {boolean} followed
 * @property {string | null} problem
 */

/**
 * @typedef {object} Sale
 * @property {number} number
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
 * @typedef {Exposure & {face_value: number}} Shown
 * @typedef {Currency & {period: string, origin: string, sales: number, received: number}} Earned
 * @typedef {Currency & {mint: string, amount: number, pending: number, trusted: boolean}} Balance
 * @typedef {Currency & {mint: string, amount: number, fee_reserve: number}} InvoiceQuote
 * @typedef {{url: string, currencies: string[], added: number}} Mint
 * @typedef {{waiting: number, dropped: (Currency & {mint: string, amount: number})[], problems: string[]}} Recovery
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
 * @property {string} currency
 * @property {number} decimals
 */

/**
 * @typedef {{action: "decline", profile: string, below: number, origin: string | null}} Declining
 * @typedef {{action: "accept", profile: string, origin: string, least: number, most: number, per_month: number, purpose: string | null}} Accepting
 * @typedef {Currency & {id: number, terms: Declining | Accepting}} Rule
 * @typedef {{id: string, name: string, scope: "owner" | "relay", paired_at: number}} Client
 */

export {};
