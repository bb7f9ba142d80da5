// What each buyer knows from all its purchases, and all of them together.

import { foreign, h } from "../../../../ui/dom.js";
import { count, siteName } from "../../../../ui/format.js";
import { knowledgeLine, knowledgeList } from "../../../../ui/verdicts.js";
import { folded, rows, section } from "../../widgets/layout.js";

/** @import { Knowledge } from "louver-api" */

/** @param {Knowledge[]} all */
export function knowledge(all) {
  return section(
    { title: "What buyers know", intro: "From all sales, across editions and changes of terms. A share is the latest that was sold." },
    h("ul", { class: "rows pooled" }, all.filter(({ origin }) => origin === null).map(knowledgeRow)),
    rows(all.filter(({ origin }) => origin !== null).map(knowledgeRow)),
  );
}

/** @param {Knowledge} one */
function knowledgeRow(one) {
  return folded(
    one.origin ? siteName(one.origin) : "All buyers together",
    [`${count(one.sales, "sale")} of `, foreign(one.profile), ` · ${knowledgeLine(one)}`],
    () => [
      one.origin === null && h("p", { class: "muted" }, "If they pooled all that they bought, which the wallet cannot prevent."),
      knowledgeList(one),
      h("p", { class: "muted small" }, "Nothing is known of any other category."),
    ],
  );
}
