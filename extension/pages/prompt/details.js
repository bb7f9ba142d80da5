// All that an offer's first lines leave out. It is built only when the owner opens it.

import { cost } from "../../ui/bars.js";
import { notice, warnings } from "../../ui/controls.js";
import { curveChart } from "../../ui/curve.js";
import { fill, foreign, h, stack } from "../../ui/dom.js";
import { count, money, retention, when } from "../../ui/format.js";
import { covered, knowledgeList, verdicts } from "../../ui/verdicts.js";
import { call } from "../../wallet/api.js";
import { term } from "./brief.js";

/**
 * @import { Knowledge, OfferView, Quote } from "louver-api"
 * @import { Child } from "../../ui/dom.js"
 */

/**
 * @param {OfferView} offer
 * @param {Quote} quote
 * @param {Knowledge[]} knows
 * @param {(amount: number) => void} tryPrice
 */
export function details(offer, quote, knows, tryPrice) {
  const element = h("details", { class: "more" }, h("summary", {}, "Details"));
  const [categories, estimates] = [stack(), h("div")];
  /** @type {ReturnType<typeof curveChart> | undefined} */
  let chart;
  let shown = quote;

  /** @param {Quote} next The offer's own quote, or one for a price that the owner is trying. */
  function draw(next) {
    shown = next;
    fill(categories, verdicts(shown), shown.cautions.map((caution) => notice("info", caution)));
    fill(estimates, cost(shown));
    chart?.mark({ quote: shown, label: shown === quote ? "This offer" : "Your price" });
  }

  function plot() {
    const place = h("div", { class: "plot" }, h("p", { class: "instead" }, "Calculating…"));
    // It comes sooner without its thresholds.
    call("GET /v1/profiles/{name}/curve", { name: offer.profile, thresholds: false }).then(
      (curve) => {
        chart = curveChart(curve, tryPrice);
        fill(place, chart.element);
        draw(shown);
      },
      () => fill(place, h("p", { class: "instead" }, "The curve could not be drawn. You can still name a price.")),
    );
    return place;
  }

  function build() {
    const basis =
      `How much of the difference between you and the stand-in this sale alone gives away${offer.only ? ", in the named categories" : ""}. ` +
      "These are lower limits: decide on the categories above.";
    const content = h(
      "div",
      { class: "parts" },
      warnings(quote),
      part("What they know after this sale", categories),
      part("What they know already", history(knows)),
      part("The offer", allTerms(offer, quote)),
      // The curve is that of the whole profile, so it says nothing about a named sale.
      !quote.empty && part("Estimates", h("p", { class: "muted small" }, basis), estimates, !offer.only && plot()),
    );
    element.append(content);
  }

  element.addEventListener("toggle", build, { once: true });
  return { element, draw };
}

/**
 * @param {string} title
 * @param {(Child | Child[])[]} children
 */
const part = (title, ...children) => h("section", { class: "card stack" }, h("h2", {}, title), ...children);

/** @param {Knowledge[]} knows */
function history(knows) {
  if (knows.length === 0) return h("p", { class: "muted history" }, "Nothing. You have never sold to this site.");
  return h(
    "div",
    { class: "stack history" },
    knows.flatMap((one) => [h("p", {}, `From ${count(one.sales, "sale")} of `, foreign(one.profile)), knowledgeList(one)]),
  );
}

/**
 * @param {OfferView} offer
 * @param {Quote} quote
 */
function allTerms(offer, quote) {
  return [
    h(
      "dl",
      { class: "terms all" },
      term("Calls itself", foreign(offer.name)),
      term("Purpose", foreign(offer.purpose)),
      term("Keeps it", offer.retention_days ? retention(offer.retention_days) : "Not at all"),
      term("Asks for", covered(offer.only)),
      term("Full price", money(quote.full_price, quote)),
      term("Decide by", when(offer.deadline)),
      term("Sold from", `Edition ${quote.edition}, privacy function ${quote.risk_function}`),
    ),
    h("p", { class: "muted small" }, "The name, purpose and time kept are the site's own claims. Only its address is checked."),
  ];
}
