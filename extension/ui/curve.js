// The trade-off: what each price gives away, at face value and to a careful buyer.

import { legend } from "./bars.js";
import { fill, h, svg } from "./dom.js";
import { money, percent } from "./format.js";

/** @import { Curve, Quote } from "louver-api" */

const [WIDTH, HEIGHT] = [320, 176];
const [LEFT, RIGHT, TOP, BOTTOM] = [36, WIDTH - 8, 20, HEIGHT - 20];

/**
 * @param {Curve} curve
 * @param {(amount: number) => void} pick Called with the price under a click or drag. Offer the
 *   same choice to the keyboard.
 */
export function curveChart(curve, pick) {
  const full = curve.full_price || 1;
  /** @param {number} amount */
  const x = (amount) => LEFT + (RIGHT - LEFT) * Math.min(amount / full, 1);
  /** @param {number} share */
  const y = (share) => BOTTOM - (BOTTOM - TOP) * share;
  /** @param {"face_value" | "inferred"} series */
  const line = (series) => curve.points.map((point) => `${x(point.amount)},${y(point[series])}`).join(" ");

  /** @param {PointerEvent} event */
  function point(event) {
    if (event.buttons !== 1) return;
    const box = chart.getBoundingClientRect();
    const along = (((event.clientX - box.left) / box.width) * WIDTH - LEFT) / (RIGHT - LEFT);
    pick(Math.min(Math.max(Math.round(along * full), 1), full));
  }

  const marked = svg("g");
  const chart = svg(
    "svg",
    {
      class: "curve",
      viewBox: `0 0 ${WIDTH} ${HEIGHT}`,
      role: "img",
      "aria-label": "What each price gives away",
      onpointerdown: point,
      onpointermove: point,
    },
    [0, 0.5, 1].flatMap((share) => [
      svg("line", { class: "grid", x1: LEFT, x2: RIGHT, y1: y(share), y2: y(share) }),
      svg("text", { x: LEFT - 6, y: y(share) + 4, "text-anchor": "end" }, percent(share)),
    ]),
    svg("text", { x: LEFT, y: HEIGHT - 4 }, money(0, curve)),
    svg("text", { x: RIGHT, y: HEIGHT - 4, "text-anchor": "end" }, `Full price ${money(curve.full_price, curve)}`),
    svg("polygon", { class: "area", points: `${line("face_value")} ${RIGHT},${BOTTOM} ${LEFT},${BOTTOM}` }),
    svg("polyline", { class: "line apparent", points: line("face_value") }),
    svg("polyline", { class: "line inferred", points: line("inferred") }),
    marked,
  );

  /**
   * Put a quote on the curve, in place of the one before.
   * @param {{quote: Quote, label: string}} marker
   */
  function mark({ quote, label }) {
    const [at, words] = [x(quote.amount), `${label} ${money(quote.amount, quote)}`];
    const anchor = at < 70 ? "start" : at > WIDTH - 70 ? "end" : "middle";
    fill(
      marked,
      svg("line", { class: "marker", x1: at, x2: at, y1: TOP - 4, y2: BOTTOM }),
      svg("text", { class: "label", x: at, y: 11, "text-anchor": anchor }, words),
      svg("circle", { class: "inferred", cx: at, cy: y(quote.inferred.overall), r: 4.5 }),
      svg("circle", { class: "apparent", cx: at, cy: y(quote.face_value), r: 4.5 }),
    );
    chart.ariaLabel =
      `What each price gives away, up to the full price of ${money(curve.full_price, curve)}. ` +
      `${words}: ${percent(quote.face_value)} at face value, ` +
      (quote.inferred.method === "assumed"
        ? "and assume that a careful buyer learns all that is for sale."
        : `and at least ${percent(quote.inferred.overall)} to a careful buyer.`);
  }

  const keys = legend([["apparent", "At face value"], ["inferred", "A careful buyer, at least"]]);
  return { element: h("div", {}, chart, keys), mark };
}
