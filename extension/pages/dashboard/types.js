// The shapes of the replies that only the dashboard reads. Money is in minor units, times are Unix
// seconds, and days are ISO dates in UTC.

/**
 * The edition on sale. The lists are in the order of `categories`.
 * @typedef {object} Profile
 * @property {string} name
 * @property {"browsing" | "spending" | "posts" | "manual"} kind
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
 * @typedef {{category: string, events: number, share: number}} Share
 * @typedef {{coverage: number | null, currency: string | null, categories: Share[], tools: Share}} Coverage
 * @typedef {{currency: string, unnamed: string, spending: {currency: string, purchases: number, spent: string, counted: boolean}[]}} Currencies
 * @typedef {{categories: string[], months: {month: string, events: number, shares: number[]}[]}} Months
 * @typedef {{browser: string, name: string, path: string, used: number}} BrowserProfile
 * @typedef {{profile: string, added: number, repeated: number, file: Summary, warnings: string[]}} Imported
 * @typedef {{kind: string, name: string, category: string, only: string | null}} Correction
 */

/**
 * A site, search engine or merchant, once for each category that its events were given.
 * @typedef {object} Item
 * @property {"site" | "search" | "merchant" | "post"} kind
 * @property {string} name
 * @property {string} category
 * @property {string} original
 * @property {number} events
 * @property {string | null} spent Decimal text.
 * @property {"correction" | "name" | "content" | "none"} reason
 * @property {string} why
 */

/**
 * @typedef {object} ReviewItem
 * @property {Item["kind"]} kind
 * @property {string} name
 * @property {string} only The part of the item that a correction must name.
 * @property {number} events
 * @property {"sensitive" | "unknown" | "guessed"} reason
 * @property {string} why
 * @property {string[]} likely
 */

/**
 * What a file holds. Only a statement has the last two.
 * @typedef {{date: string | null, payee: string, amount: string, currency: string, skipped: string | null}} PreviewRow
 * @typedef {object} Summary
 * @property {string} format
 * @property {number} read
 * @property {number} counted
 * @property {Record<string, number>} skipped
 * @property {string[]} notes
 * @property {Record<string, string>} [spent_by_currency]
 * @property {{rows: PreviewRow[], headings: string[], options: Record<string, any>, uncertain: boolean}} [preview]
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

/** @typedef {{id: string, name: string, scope: "owner" | "relay", paired_at: number}} Client */

export {};
