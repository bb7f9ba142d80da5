// An undecided offer: what it gives away, and the four answers.

import { attempts, button, guardedButton, notice } from "../../ui/controls.js";
import { fill, h } from "../../ui/dom.js";
import { count, money } from "../../ui/format.js";
import { allowance } from "../../ui/leaving.js";
import { headlines } from "../../ui/verdicts.js";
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
  const learns = h("div", { class: "card stack learns", "aria-live": "polite" });
  const more = details(offer, quote, knows, tryPrice);
  const answers = h("div", { class: "stack" });
  /** @type {ReturnType<typeof counterForm> | undefined} Set while the owner tries other prices. */
  let counter;

  /** @param {Quote} shown */
  function draw(shown) {
    const isTrial = shown !== quote;
    fill(learns, isTrial && h("p", { class: "eyebrow" }, `At ${money(shown.amount, shown)}`), headlines(shown));
    learns.classList.toggle("trial", isTrial);
    more.draw(shown);
  }

  /** @param {number} [price] What to ask for instead. */
  const decline = (price) => run(() => flow.finish(sale.decline(price)));

  const block = () => flow.finish(call("PUT /v1/sites", { body: { origin: offer.origin, access: "blocked" } }));

  // Blocking ends the site's unpaid sales too, which this window does not show.
  async function askToBlock() {
    const unpaid = (await call("GET /v1/inbox")).offers.filter(({ origin, state }) => origin === offer.origin && state === "accepted");
    if (unpaid.length === 0) return block();
    const back = button("Back", () => offerAnswers().focus());
    fill(
      answers,
      notice("warning", `Blocking also withdraws your acceptance of ${count(unpaid.length, "offer")} that this site has not paid yet, unless its ecash is already at the mint.`),
      h("div", { class: "answers" }, back, guardedButton("Block and withdraw", () => run(block), { style: "primary" })),
    );
    back.focus();
  }

  /** @param {number} amount */
  function tryPrice(amount) {
    if (!counter) {
      counter = counterForm(offer, quote, {
        draw,
        errors,
        back: () => offerAnswers().focus(),
        send: decline,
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
    const canBePaid = isPractice || offer.ways_to_pay.length > 0;
    const allowed = allowance(canBePaid ? quote.gives_away : []);
    const accept = () => run(async () => flow.advance(sale.accept(quote, allowed.isGiven())));
    const bargain = button("Name a price…", () => run(async () => tryPrice(offer.amount)), { style: "quiet" });
    // The main button never leads into a bad sale.
    const style = quote.alerts.length > 0 ? undefined : "primary";
    fill(
      answers,
      allowed.element,
      h(
        "div",
        { class: "answers" },
        button("Decline", () => decline()),
        canBePaid ? guardedButton(`Accept ${money(offer.amount, offer)}`, accept, { style }) : button("Choose how to be paid…", () => run(chooseWay), { style }),
        quote.as_full_price && button(`Ask for ${money(quote.full_price, quote)} instead`, () => decline(quote.full_price), { style: "primary" }),
      ),
      // With several categories under tv, whether that button is there depends on the owner's shares.
      quote.as_full_price && offer.only?.length !== 1 && h("p", { class: "muted small" }, "Asking can hint at your profile."),
      h(
        "div",
        { class: "others" },
        bargain,
        offer.ways_to_pay.join() === "manual" && offer.untrusted_mints.length > 0 && button("Use ecash…", () => run(chooseWay), { style: "quiet" }),
        !isPractice && button("Block site", () => run(askToBlock), { style: "quiet" }),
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
