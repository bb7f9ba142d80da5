// The two sales that a prompt can follow: a real one in the daemon, and a practice one in memory.

import { call } from "../../wallet/api.js";

/**
 * @import { Entry, OfferDetail, OfferView, Quote } from "louver-api"
 * @typedef {object} Followed
 * @property {Record<string, number>} [practice] In a practice sale, what the buyer would receive.
 * @property {() => Promise<OfferDetail & {paid?: Entry}>} read `paid` is its entry in the ledger.
 * @property {(shown: Quote, includeWithheld: boolean) => Promise<unknown>} accept Refused unless it still gives away what was shown.
 * @property {(counter?: number) => Promise<unknown>} decline
 * @property {(received?: number) => Promise<unknown>} confirm
 * @property {() => Promise<unknown>} withdraw
 */

/**
 * @param {string} offer Its id.
 * @returns {Followed}
 */
export function realSale(offer) {
  return {
    async read() {
      const detail = await call("GET /v1/offers/{offer}", { offer });
      const { state, origin } = detail.offer;
      if (state !== "paid" && state !== "released") return detail;
      const latest = await call("GET /v1/ledger", { origin, limit: 5 });
      return { ...detail, paid: latest.find((sale) => sale.offer === detail.offer.id) };
    },
    accept: ({ released, summary }, include_withheld) => call("POST /v1/offers/{offer}/accept", { offer, body: { released, summary, include_withheld } }),
    decline: (counter) => call("POST /v1/offers/{offer}/decline", { offer, body: { counter } }),
    confirm: (received) => call("POST /v1/offers/{offer}/confirm", { offer, body: { received } }),
    withdraw: () => call("POST /v1/offers/{offer}/withdraw", { offer }),
  };
}

/**
 * The daemon runs the whole sale at once and stores nothing. The answers only change this copy.
 * @param {string} profile
 * @returns {Promise<Followed>}
 */
export async function practiceSale(profile) {
  const { detail, received } = await call("POST /v1/profiles/{name}/practice", { name: profile });
  /** @param {OfferView["state"]} state */
  const moveTo = (state) => async () => Object.assign(detail.offer, { state });
  return {
    practice: received,
    read: async () => detail,
    accept: moveTo("accepted"),
    decline: moveTo("declined"),
    confirm: moveTo("released"),
    withdraw: moveTo("declined"),
  };
}
