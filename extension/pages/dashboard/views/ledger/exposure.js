// What each broker has been shown over all its purchases, and all of them together.

import { table } from "../../../../ui/bars.js";
import { notice } from "../../../../ui/controls.js";
import { foreign, h } from "../../../../ui/dom.js";
import { count, percent, siteName } from "../../../../ui/format.js";
import { gauge, inferredGauge } from "../../widgets/gauge.js";
import { folded, section } from "../../widgets/layout.js";

/**
 * @import { Series } from "../../../../ui/bars.js"
 * @import { Method } from "../../../../wallet/types.js"
 * @import { Shown } from "../../types.js"
 */

const ASSUMED =
  "There is no estimate for this privacy function. Assume that a careful buyer knows all that was not withheld.";

/**
 * A figure in a row's summary.
 * @param {Series} series
 * @param {string} label
 * @param {string} figure
 */
export const score = (series, label, figure) =>
  h("span", { class: `score ${series}` }, h("span", { class: "muted small" }, label), " ", h("strong", {}, figure));

/** @param {{overall: number, method: Method}} inferred */
export const inferredScore = ({ overall, method }) =>
  score("inferred", "Careful buyer", method === "assumed" ? "Assume all" : `≥ ${percent(overall)}`);

/** @param {Shown[]} all */
export function exposure(all) {
  const pooled = all.filter(({ origin }) => origin === null);
  const apart = all.filter(({ origin }) => origin !== null);
  return section(
    {
      title: "What brokers know",
      intro: "How much of what makes you different was shown, and how much a careful buyer can work out at least.",
    },
    h("ul", { class: "rows pooled" }, pooled.map(exposureRow)),
    h("ul", { class: "rows" }, apart.map(exposureRow)),
  );
}

/** @param {Shown} exposed */
function exposureRow({ origin, profile, edition, sales, shown, face_value, inferred }) {
  const [opened, known] = [new Map(Object.entries(shown)), new Map(Object.entries(inferred.by_category))];
  const lines = [...new Set([...opened.keys(), ...known.keys()])]
    .map((name) => ({ name, face: opened.get(name) ?? 0, worked: known.get(name) ?? 0 }))
    .sort((a, b) => b.worked - a.worked || b.face - a.face);
  return folded(
    [
      h(
        "span",
        { class: "about" },
        h("span", { class: "name" }, origin ? siteName(origin) : "All brokers together"),
        h(
          "span",
          { class: "muted small" },
          [foreign(profile), `, edition ${edition} · ${count(sales, "sale")}`],
          ` · ${count(opened.size, "category", "categories")} opened`,
        ),
      ),
      score("apparent", "Face value", percent(face_value)),
      inferredScore(inferred),
    ],
    () => [
      origin === null && h("p", { class: "muted" }, "If they pooled all that they bought, which the wallet cannot prevent."),
      inferred.method === "assumed" && notice("warning", ASSUMED),
      table(
        "gauges",
        ["Category", "At face value", "A careful buyer can work out at least"],
        lines.map(({ name, face, worked }) => [foreign(name), gauge("apparent", face), inferredGauge(worked, inferred.method)]),
      ),
    ],
  );
}
