// The prompt follows one offer. It keeps nothing: whatever it shows, it has just read from the
// daemon, so closing it loses nothing, and a decision made elsewhere shows up here.

import { errorNotice } from "../../ui/controls.js";
import { fill, h } from "../../ui/dom.js";
import { gate, poll } from "../../ui/gate.js";
import { call } from "../../wallet/api.js";
import { refreshBadge } from "../../wallet/badge.js";
import { codeOf } from "../../wallet/errors.js";
import { decisionView } from "./decision.js";
import { paymentView, soldView, staleView, unsoldView } from "./outcomes.js";
import { practiceSale, realSale } from "./sales.js";

/**
 * @import { OfferView } from "louver-api"
 * @import { Followed } from "./sales.js"
 * @typedef {Awaited<ReturnType<Followed["read"]>> & Answering} Flow All that a view needs: the offer as it was just read, and what to do with the owner's answer.
 * @typedef {object} Answering
 * @property {Followed} sale
 * @property {(answer: Promise<unknown>) => Promise<void>} advance Show where it leaves the offer.
 * @property {(answer: Promise<unknown>) => Promise<void>} finish Close the window after it.
 */

const query = new URLSearchParams(location.search);
const [id, practised] = [query.get("offer") || "none", query.get("practice")];

gate(async (signal) => {
  const sale = practised ? await practiceSale(practised) : realSale(id);
  const root = h("div", { class: "view" });
  /** @type {OfferView} */
  let shown;
  let latest = 0;

  /** @param {HTMLElement} [remark] Why the owner is seeing it again. */
  async function show(remark) {
    const turn = ++latest;
    const detail = await sale.read();
    if (turn !== latest) return;
    shown = detail.offer;
    // Only a window that still waits for an answer holds back its site's next offer.
    if (!practised && shown.state !== "offered") history.replaceState(null, "", `?${new URLSearchParams({ offer: id })}`);
    fill(root, viewOf({ ...detail, ...answering }, remark));
    root.querySelector("h1")?.focus();
    scrollTo(0, 0);
    refreshBadge();
  }

  /** @type {Answering} */
  const answering = {
    sale,
    async advance(answer) {
      try {
        await answer;
      } catch (error) {
        if (codeOf(error) === "quote_changed" || codeOf(error) === "gives_away_withheld") return show(errorNotice(error));
        if (codeOf(error) !== "stale_card") throw error;
      }
      await show();
    },
    async finish(answer) {
      if (practised) return answering.advance(answer);
      await answer;
      await refreshBadge();
      window.close();
    },
  };

  await show();
  if (practised) {
    document.title = "Louver: a practice sale";
    return [h("header", { class: "practice" }, h("strong", {}, "Practice."), " Nothing is stored or sent."), root];
  }
  // Through the inbox, because asking for the offer itself would keep an idle wallet unlocked.
  poll(signal, async () => {
    if (shown.state !== "offered" && shown.state !== "accepted") return;
    const asked = shown;
    const now = (await call("GET /v1/inbox")).offers.find((offer) => offer.id === id);
    // The owner may have moved on meanwhile, and drawing again would lose what they have typed.
    if (shown === asked && (!now || standing(now) !== standing(shown))) await show();
  });
  return root;
});

/**
 * All about an offer that can change while its window is open.
 * @param {OfferView} offer
 */
const standing = ({ state, stale, ways_to_pay }) => [state, stale, ...ways_to_pay].join();

/**
 * @param {Flow} flow
 * @param {HTMLElement} [remark]
 */
function viewOf(flow, remark) {
  switch (flow.offer.state) {
    case "offered":
      return flow.quote ? decisionView(flow, flow.quote, remark) : staleView(flow);
    case "accepted":
      return paymentView(flow);
    case "paid":
    case "released":
      return soldView(flow);
    default:
      return unsoldView(flow);
  }
}
