import { bar } from "../../../ui/bars.js";
import { h } from "../../../ui/dom.js";
import { percent } from "../../../ui/format.js";

/**
 * @import { Series } from "../../../ui/bars.js"
 * @import { Method, Quote } from "../../../wallet/types.js"
 */

/**
 * A share in a table's cell, as a bar and a figure.
 * @param {Series} series
 * @param {number} share
 */
export const gauge = (series, share) =>
  h("span", { class: "gauge" }, h("span", { class: "track" }, share > 1e-6 && bar(series, share)), percent(share));

/**
 * @param {number} share
 * @param {Method} method
 */
export const inferredGauge = (share, method) =>
  method === "assumed" && share > 0 ? h("span", { class: "assumed" }, "assume all") : gauge("inferred", share);

/**
 * What a quote gives away of one category: at face value, and to a careful buyer.
 * @param {Quote} quote
 * @param {number} i
 */
export function gauges({ categories, withheld, disclosure, inferred }, i) {
  if (withheld.includes(categories[i])) return [h("span", { class: "muted" }, "withheld"), null];
  return [gauge("apparent", disclosure[i]), inferredGauge(inferred.by_category[i], inferred.method)];
}
