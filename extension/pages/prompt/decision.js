// An undecided offer: what it gives away, and the four answers.

import { attempts, button, guardedButton } from "../../ui/controls.js";
import { fill, h } from "../../ui/dom.js";
import { money } from "../../ui/format.js";
import { summary } from "../../ui/verdicts.js";
import { call } from "../../wallet/api.js";
import { heading, terms, warning } from "./brief.js";
import { counterForm } from "./counter.js";
import { details } from "./details.js";
import { waysView } from "./ways.js";

/**
 * @import { Quote } from "louver-api"
 * @import { Flow } from "./main.js"
 */

/**
 * @param {Flow} flow
 * @param {Quote} quote
 * @param {HTMLElement} [remark]
 */
export function decisionView(flow, quote, remark) {
  const { offer, knows, sale } = flow;
  const isPractice = Boolean(sale.practice);
  const { element: errors, run } = attempts();
  const learns = h("div", { class: "card learns", "aria-live": "polite" });
  const more = details(offer, quote, knows, tryPrice);
  const answers = h("div");
  /** @type {ReturnType<typeof counterForm> | undefined} Set while the owner tries other prices. */
  let counter;

  /** @param {Quote} shown */
  function draw(shown) {
    const isTrial = shown !== quote;
    fill(learns, isTrial && h("p", { class: "eyebrow" }, `At ${money(shown.amount, shown)}`), summary(shown));
    learns.classList.toggle("trial", isTrial);
    more.draw(shown);
  }

  /** @param {number} amount */
  function tryPrice(amount) {
    if (!counter) {
      counter = counterForm(offer, quote, {
        draw,
        errors,
        back: () => offerAnswers().focus(),
        send: (price) => run(() => flow.finish(sale.decline(price))),
      });
      fill(answers, counter.element);
      counter.focus();
    }
    counter.set(amount);
  }

  async function chooseWay() {
    const ways = await waysView(flow, () => {
      ways.replaceWith(element);
      offerAnswers();
      element.querySelector("h1")?.focus();
    });
    element.replaceWith(ways);
    ways.querySelector("h1")?.focus();
  }

  // Accept exists only while the offer's own quote is on the screen, and the offer can be paid.
  function offerAnswers() {
    counter = undefined;
    fill(errors);
    draw(quote);
    const accept = () => run(() => flow.advance(sale.accept(quote.released)));
    const block = () => run(() => flow.finish(call("PUT /v1/sites", { body: { origin: offer.origin, access: "blocked" } })));
    const bargain = button("Name a price…", () => run(async () => tryPrice(offer.amount)), { style: "quiet" });
    fill(
      answers,
      h(
        "div",
        { class: "answers" },
        button("Decline", () => run(() => flow.finish(sale.decline()))),
        isPractice || offer.ways_to_pay.length > 0
          ? guardedButton(`Accept ${money(offer.amount, offer)}`, accept, { style: "primary" })
          : button("Choose how to be paid…", () => run(chooseWay), { style: "primary" }),
      ),
      h(
        "div",
        { class: "others" },
        bargain,
        offer.ways_to_pay.join() === "manual" && offer.untrusted_mints.length > 0 && button("Use ecash…", () => run(chooseWay), { style: "quiet" }),
        !isPractice && button("Block site", block, { style: "quiet" }),
      ),
    );
    return bargain;
  }

  const refresh = button("Refresh", () => run(() => flow.advance(call("POST /v1/profiles/{name}/refresh", { name: offer.profile }))));
  const element = h(
    "div",
    { class: "decision" },
    h("main", {}, heading(offer), terms(offer, isPractice), learns, warning(quote, !isPractice && refresh), more.element),
    h("footer", { class: "stack" }, errors, answers),
  );
  offerAnswers();
  fill(errors, remark);
  return element;
}
