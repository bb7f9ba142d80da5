// An undecided offer: what it gives away, and the four answers.

import { attempts, guardedButton } from "../../ui/controls.js";
import { curveChart } from "../../ui/curve.js";
import { fill, h } from "../../ui/dom.js";
import { money } from "../../ui/format.js";
import { api } from "../../wallet/api.js";
import { counterForm } from "./counter.js";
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
  const categories = h("div", { class: "part" });
  const plot = h("div", { class: "plot" }, h("p", { class: "instead" }, "Calculating…"));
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
    markChart();
  }

  const markChart = () => chart?.mark({ quote: shown, label: shown === quote ? "This offer" : "Your price" });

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
    fill(errors);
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
  api.curve(offer.profile, { thresholds: false }).then(
    (curve) => {
      chart = curveChart(curve, tryPrice);
      fill(plot, chart.element);
      markChart();
    },
    () => fill(plot, h("p", { class: "instead" }, "The curve could not be drawn. You can still name a price.")),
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
        h("section", { class: "card" }, categories, h("div", { class: "part last" }, withheld(quote))),
        h(
          "div",
          { class: "side" },
          h("section", { class: "card" }, h("h2", {}, "What other prices give away"), plot),
          h("section", { class: "card history" }, history(already, quote)),
        ),
      ),
      h("details", {}, h("summary", {}, "All the numbers"), table),
    ),
    h("footer", { class: "stack" }, errors, answers),
  );
}
