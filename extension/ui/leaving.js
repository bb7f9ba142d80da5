// The two steps that let data leave, accepting and confirming a payment, say what will leave.

import { call } from "../wallet/api.js";
import { WalletError } from "../wallet/errors.js";
import { guarded } from "./controls.js";
import { expandable, fill, foreign, h } from "./dom.js";
import { list } from "./format.js";
import { headlines, verdicts } from "./verdicts.js";

/** @import { OfferDetail } from "louver-api" */

/**
 * An unticked box, if a sale gives away what is not for sale. `isGiven` throws until it is ticked.
 * @param {string[]} names
 */
export function allowance(names) {
  if (names.length === 0) return { element: null, isGiven: () => false };
  const box = guarded(h("input", { type: "checkbox", name: "include_withheld", autocomplete: "off" }));
  function isGiven() {
    if (box.checked) return true;
    box.focus();
    throw new WalletError("not_allowed", "The box is not ticked.", "Tick it only if you want to give that away.");
  }
  return { element: h("label", { class: "tick allowance" }, box, h("span", {}, "Give away ", foreign(list(names)), " this once")), isGiven };
}

/**
 * What an unpaid sale gives away once it is paid. `confirm` records a payment from outside the
 * wallet. If more would leave than `element` says, it draws that instead, and throws.
 * @param {OfferDetail} detail Of an offer that was accepted, even if that has ended since.
 */
export function delivery(detail) {
  const { id } = detail.offer;
  const element = h("div", { class: "stack leaving" });
  let shown = draw(detail);

  /** @param {OfferDetail} next */
  function draw(next) {
    const allowed = allowance(needsAllowance(next));
    fill(element, next.quote && [...headlines(next.quote), expandable("Each category", verdicts(next.quote))], allowed.element);
    return { claim: claimOf(next), allowed };
  }

  /** @param {number} [received] By default, the offer's amount. */
  async function confirm(received) {
    const now = await call("GET /v1/offers/{offer}", { offer: id });
    if (claimOf(now) !== shown.claim) {
      shown = draw(now);
      throw new WalletError("look_again", "What this sale gives away has changed since it was shown.", "Read it again before you confirm.");
    }
    return call("POST /v1/offers/{offer}/confirm", { offer: id, body: { received, include_withheld: shown.allowed.isGiven() } });
  }
  return { element, confirm };
}

/**
 * An acceptance that still stands is a promise. One that has ended is given anew.
 * @param {OfferDetail} detail
 */
const needsAllowance = ({ offer, quote }) => (quote && offer.state !== "accepted" ? quote.gives_away : []);

/** @param {OfferDetail} detail */
const claimOf = (detail) => JSON.stringify([detail.quote?.alerts, detail.quote?.rows, needsAllowance(detail)]);
