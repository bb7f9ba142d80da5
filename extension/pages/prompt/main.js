// The prompt follows one offer. It keeps nothing: whatever it shows, it has just read from the
// daemon, so closing it loses nothing, and a decision made elsewhere shows up here.

import { errorNotice } from "../../ui/controls.js";
import { fill, h } from "../../ui/dom.js";
import { gate, poll } from "../../ui/gate.js";
import { api } from "../../wallet/api.js";
import { refreshBadge } from "../../wallet/badge.js";
import { codeOf } from "../../wallet/errors.js";
import { decisionView } from "./decision.js";
import { endView, paymentView, staleView } from "./outcomes.js";

/**
 * @import { OfferDetail } from "../../wallet/types.js"
 * @typedef {object} Flow What a view does with the owner's answer.
 * @property {(answer: Promise<unknown>) => Promise<void>} advance Show where it leaves the offer.
 * @property {(answer: Promise<unknown>) => Promise<void>} finish Close the window after it.
 */

const id = new URLSearchParams(location.search).get("offer") || "none";

gate(async (signal) => {
  const root = h("div");
  let state = "";
  let latest = 0;

  /** @param {HTMLElement} [remark] Why the owner is seeing it again. */
  async function show(remark) {
    const turn = ++latest;
    const detail = await api.offer(id);
    if (turn !== latest) return;
    state = detail.offer.state;
    // Only a window that still waits for an answer holds back its site's next offer.
    if (state !== "offered") history.replaceState(null, "", `?${new URLSearchParams({ offer: id })}`);
    fill(root, viewOf(detail, flow, remark));
    root.querySelector("h1")?.focus();
    refreshBadge();
  }

  /** @type {Flow} */
  const flow = {
    async advance(answer) {
      try {
        await answer;
      } catch (error) {
        if (codeOf(error) === "quote_changed") return show(errorNotice(error));
        if (codeOf(error) !== "stale_card") throw error;
      }
      await show();
    },
    async finish(answer) {
      await answer;
      await refreshBadge();
      window.close();
    },
  };

  await show();
  // Through the inbox, because asking for the offer itself would keep an idle wallet unlocked.
  poll(signal, async () => {
    if (state !== "offered" && state !== "accepted") return;
    const { offers } = await api.inbox();
    if (offers.find((offer) => offer.id === id)?.state !== state) await show();
  });
  return root;
});

/**
 * @param {OfferDetail} detail
 * @param {Flow} flow
 * @param {HTMLElement} [remark]
 */
function viewOf({ offer, quote, already }, flow, remark) {
  if (offer.state === "accepted") return paymentView(offer, flow);
  if (offer.state !== "offered") return endView(offer, quote);
  return quote ? decisionView(offer, quote, already, flow, remark) : staleView(offer, flow);
}
