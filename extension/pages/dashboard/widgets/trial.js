// Trying an offer that nobody has made: a slider, and what that amount would give away.

import { errorNotice } from "../../../ui/controls.js";
import { fill, h } from "../../../ui/dom.js";
import { money } from "../../../ui/format.js";
import { headlines } from "../../../ui/verdicts.js";
import { call } from "../../../wallet/api.js";

/** @import { ProfileView, Quote, RateChange } from "louver-api" */

/**
 * @param {ProfileView} profile
 * @param {(quote: Quote) => void} show Called with each new quote.
 */
export function trial(profile, show) {
  const figure = h("strong", { class: "sum" });
  const slider = h("input", {
    type: "range",
    name: "offer",
    min: 1,
    max: Math.max(profile.full_price, 1),
    value: Math.ceil(profile.full_price / 4),
    "aria-label": "Offer to try",
    oninput: () => requote(),
  });
  const result = h("div", { class: "stack", "aria-live": "polite" });
  /** @type {RateChange | undefined} */
  let preview;
  let quoting = false;

  // One request at a time, however fast the owner slides or types, and the last for where they stop.
  async function requote() {
    slider.ariaValueText = figure.textContent = money(slider.valueAsNumber, profile);
    if (quoting) return;
    quoting = true;
    const [amount, rates] = [slider.valueAsNumber, preview];
    try {
      draw(await call("POST /v1/profiles/{name}/quote", { name: profile.name, body: { amount, preview: rates } }));
    } catch (error) {
      fill(result, errorNotice(error));
    }
    quoting = false;
    if (amount !== slider.valueAsNumber || rates !== preview) await requote();
  }

  /** @param {Quote} quote */
  function draw(quote) {
    slider.max = String(Math.max(quote.full_price, slider.valueAsNumber));
    fill(result, headlines(quote));
    show(quote);
  }

  return {
    element: h(
      "div",
      { class: "trial stack" },
      h("div", {}, h("p", { class: "split" }, "A first whole-profile offer of ", figure), slider),
      result,
    ),
    /** @param {RateChange} [rates] Quote with this unsaved change of rates. */
    quote(rates) {
      preview = rates;
      return requote();
    },
    /** @param {number} amount */
    slideTo(amount) {
      slider.value = String(amount);
      requote();
    },
  };
}
