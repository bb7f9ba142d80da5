// Naming a price, in place of the four answers.

import { button, errorNotice, field, form } from "../../ui/controls.js";
import { fill, h } from "../../ui/dom.js";
import { money, moneyDigits, parseMoney } from "../../ui/format.js";
import { call } from "../../wallet/api.js";

/** @import { OfferView, Quote } from "louver-api" */

/**
 * Declining with a price. Trying prices tells the site nothing; only sending one does.
 * @param {OfferView} offer
 * @param {Quote} quote
 * @param {object} prompt
 * @param {(quote: Quote) => void} prompt.draw
 * @param {HTMLElement} prompt.errors
 * @param {() => void} prompt.back
 * @param {(price: number) => void} prompt.send
 */
export function counterForm(offer, quote, { draw, errors, back, send }) {
  /** @type {HTMLInputElement} */
  const slider = h("input", {
    type: "range",
    min: 1,
    max: Math.max(quote.full_price, offer.amount),
    "aria-label": "Your price",
    oninput: () => set(slider.valueAsNumber),
  });
  const typed = h("input", { name: "price", inputmode: "decimal", autocomplete: "off", oninput: read });
  const ask = h("button", { class: "primary" });
  const showsAll = quote.as_full_price || quote.empty || offer.amount >= quote.full_price;
  let price = 0;
  let quoting = false;

  /** @param {number} amount */
  function set(amount) {
    typed.value = moneyDigits(amount, offer);
    read();
  }

  /** @returns {void} */
  function read() {
    fill(errors);
    try {
      price = parseMoney(typed.value, offer);
    } catch (error) {
      ask.disabled = true;
      return fill(errors, typed.value.trim() && errorNotice(error));
    }
    ask.disabled = false;
    slider.value = String(price);
    slider.ariaValueText = money(price, offer);
    fill(ask, `Ask for ${money(price, offer)}`);
    if (!quoting) requote();
  }

  // One request at a time, however fast the slider moves, and the last for where it stops.
  async function requote() {
    quoting = true;
    try {
      for (let quoted = 0; quoted !== price && element.isConnected; ) {
        quoted = price;
        const body = { amount: quoted, only: offer.only, origin: offer.origin };
        const trial = await call("POST /v1/profiles/{name}/quote", { name: offer.profile, body });
        if (element.isConnected) draw(trial);
      }
    } catch (error) {
      fill(errors, errorNotice(error));
    }
    quoting = false;
  }

  const element = form(
    () => send(price),
    { class: "counter" },
    h(
      "p",
      { class: "muted small" },
      h("strong", {}, `A higher price ${showsAll ? "shows no more" : "can show more"}. Your full price is ${money(quote.full_price, quote)}.`),
      " Asking declines this offer and tells the site your price, which can hint at your profile.",
    ),
    field(`Your price in ${offer.currency}`, typed),
    slider,
    h("div", { class: "answers" }, button("Back", back), ask),
  );
  return { element, set, focus: () => slider.focus() };
}
