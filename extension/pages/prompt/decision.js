// An undecided offer: what it gives away, and the four answers.

import { attempts, errorNotice, field, form, guardedButton } from "../../ui/controls.js";
import { curveChart } from "../../ui/curve.js";
import { fill, h } from "../../ui/dom.js";
import { money, moneyDigits, parseMoney } from "../../ui/format.js";
import { api } from "../../wallet/api.js";
import { heading, history, numbers, openings, terms, verdict, withheld } from "./parts.js";

/**
 * @import { Exposure, Offer, Quote } from "../../wallet/types.js"
 * @import { Flow } from "./main.js"
 */

/**
 * @param {Offer} offer
 * @param {Quote} quote
 * @param {Exposure[]} already
 * @param {Flow} flow
 * @param {HTMLElement} [remark]
 */
export function decisionView(offer, quote, already, flow, remark) {
  const { element: errors, run } = attempts();
  const summary = h("section", { class: "card verdict", "aria-live": "polite" });
  const categories = h("section", { class: "card" });
  const plot = h("div", { class: "plot" });
  const table = h("div", { class: "card stack" });
  const answers = h("div");
  /** @type {ReturnType<typeof curveChart> | undefined} */
  let chart;
  /** @type {ReturnType<typeof counterForm> | undefined} Set while the owner tries other prices. */
  let counter;
  let shown = quote;

  /** @param {Quote} next */
  function draw(next) {
    shown = next;
    fill(summary, verdict(shown));
    fill(categories, openings(shown));
    fill(table, numbers(shown));
    summary.classList.toggle("trial", shown !== quote);
    chart?.mark({ quote: shown, label: shown === quote ? "This offer" : "Your price" });
  }

  /** @param {number} amount */
  function tryPrice(amount) {
    if (!counter) {
      counter = counterForm(offer, quote, {
        draw,
        errors,
        back: () => offerAnswers().focus(),
        send: (price) => run(() => flow.finish(api.decline(offer.id, price))),
      });
      fill(answers, counter.element);
      counter.focus();
    }
    counter.set(amount);
  }

  // Accept exists only while the offer's own quote is on the screen.
  function offerAnswers() {
    counter = undefined;
    draw(quote);
    const block = () => run(() => flow.finish(api.setAccess(offer.origin, "blocked")));
    const decline = () => run(() => flow.finish(api.decline(offer.id)));
    const accept = () => run(() => flow.advance(api.accept(offer.id, quote.released)));
    const bargain = h("button", { type: "button", onclick: () => tryPrice(offer.amount) }, "Name a price…");
    fill(
      answers,
      h(
        "div",
        { class: "actions" },
        h("button", { type: "button", class: "quiet apart", onclick: block }, "Block site"),
        bargain,
        h("button", { type: "button", onclick: decline }, "Decline"),
        guardedButton({ class: "primary", onclick: accept }, `Accept ${money(offer.amount, offer)}`),
      ),
    );
    return bargain;
  }

  offerAnswers();
  fill(errors, remark);
  // The curve takes longer than the quote, and the decision need not wait for it.
  api.curve(offer.profile).then(
    (curve) => {
      chart = curveChart(curve, tryPrice);
      fill(plot, chart.element);
      draw(shown);
    },
    (error) => fill(plot, errorNotice(error)),
  );

  return h(
    "div",
    { class: "decision" },
    h(
      "main",
      {},
      heading(offer),
      terms(offer),
      summary,
      h(
        "div",
        { class: "columns" },
        categories,
        h("section", { class: "card" }, h("h2", {}, "What other prices give away"), plot),
        h("section", { class: "aside" }, withheld(quote)),
        h("section", { class: "aside" }, history(already, quote)),
      ),
      h("details", {}, h("summary", {}, "All the numbers"), table),
    ),
    h("footer", { class: "stack" }, errors, answers),
  );
}

/**
 * Declining with a price. Trying prices tells the site nothing; only sending one does.
 * @param {Offer} offer
 * @param {Quote} quote
 * @param {object} prompt
 * @param {(quote: Quote) => void} prompt.draw
 * @param {HTMLElement} prompt.errors
 * @param {() => void} prompt.back
 * @param {(price: number) => void} prompt.send
 */
function counterForm(offer, quote, { draw, errors, back, send }) {
  const slider = h("input", {
    type: "range",
    min: 1,
    max: Math.max(quote.full_price, 1),
    "aria-label": "Your price",
    oninput: () => set(slider.valueAsNumber),
  });
  const typed = h("input", { name: "price", inputmode: "decimal", autocomplete: "off", oninput: read });
  const ask = h("button", { class: "primary" });
  let price = 0;
  let quoting = false;

  /** @param {number} amount */
  function set(amount) {
    typed.value = moneyDigits(amount, offer);
    read();
  }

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
        const trial = await api.quote(offer.profile, (quoted = price));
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
    h("p", { class: "muted small" }, "This declines the offer and tells the site your price, which can itself hint at your profile."),
    field(`Your price in ${offer.currency}`, typed),
    slider,
    h("div", { class: "actions" }, h("button", { type: "button", onclick: back }, "Back"), ask),
  );
  return { element, set, focus: () => slider.focus() };
}
