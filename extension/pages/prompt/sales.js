// The two sales that a prompt can follow: a real one in the daemon, and a practice one in memory.

import { api, call, path } from "../../wallet/api.js";

/**
 * @import { Offer, OfferDetail, Sale } from "../../wallet/types.js"
 * @typedef {object} Followed
 * @property {Record<string, number>} [practice] In a practice sale, what the buyer would receive.
 * @property {() => Promise<OfferDetail & {paid?: Sale}>} read `paid` is its entry in the ledger.
 * @property {(released: number[]) => Promise<unknown>} accept
 * @property {(counter?: number) => Promise<unknown>} decline
 * @property {(received?: number) => Promise<unknown>} confirm
 * @property {() => Promise<unknown>} withdraw
 */

/**
 * @param {string} id
 * @returns {Followed}
 */
export function realSale(id) {
  return {
    async read() {
      const detail = await api.offer(id);
      const { state, origin } = detail.offer;
      if (state !== "paid" && state !== "released") return detail;
      /** @type {Sale[]} */
      const latest = await call("GET", path`/v1/ledger?origin=${origin}&limit=5`);
      return { ...detail, paid: latest.find((sale) => sale.offer === detail.offer.id) };
    },
    accept: (released) => api.accept(id, released),
    decline: (counter) => api.decline(id, counter),
    confirm: (received) => api.confirm(id, received),
    withdraw: () => call("POST", path`/v1/offers/${id}/withdraw`),
  };
}

/**
 * The daemon runs the whole sale at once and stores nothing. The answers only change this copy.
 * @param {string} profile
 * @returns {Promise<Followed>}
 */
export async function practiceSale(profile) {
  /** @type {{detail: OfferDetail, received: Record<string, number>}} */
  const { detail, received } = await call("POST", path`/v1/profiles/${profile}/practice`);
  /** @param {Offer["state"]} state */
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
