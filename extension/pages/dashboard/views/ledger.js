import { field } from "../../../ui/controls.js";
import { foreign, h } from "../../../ui/dom.js";
import { count, siteName } from "../../../ui/format.js";
import { knowledgeLine, knowledgeList } from "../../../ui/verdicts.js";
import { call } from "../../../wallet/api.js";
import { select } from "../widgets/inputs.js";
import { empty, folded, rows, section } from "../widgets/layout.js";
import { everyOffer, unpaid } from "./ledger/offers.js";
import { sales } from "./ledger/sales.js";

/** @import { Knowledge } from "louver-api" */

/** @type {import("../page.js").View} */
export const ledger = {
  title: "Ledger",
  intro: "What you were really paid, exactly what it bought, and how every offer ended.",
  async draw(page) {
    const [known, sites, ...lists] = await Promise.all([call("GET /v1/knowledge"), call("GET /v1/sites"), sales(page), unpaid(page), everyOffer(page)]);
    // A site has a key once it has made an offer.
    const buyers = [...new Set([...known, ...sites.filter(({ key }) => key)].flatMap(({ origin }) => origin ?? []))].sort();
    const next = ["A sale appears here once it is paid. Offers wait in your ", h("a", { href: "#inbox" }, "inbox"), "."];
    return [known.length > 0 ? knowledge(known) : empty("You have sold nothing", next), buyers.length > 1 && choice(page, buyers), ...lists];
  },
};

/**
 * @param {import("../page.js").Page} page
 * @param {string[]} buyers
 */
function choice(page, buyers) {
  /** @type {() => unknown} */
  const onchange = () => page.pick({ buyer: buyer.value });
  /** @type {[string, string][]} */
  const named = buyers.map((origin) => [origin, siteName(origin)]);
  const buyer = select({ name: "buyer", onchange }, [["", "All buyers"], ...named], page.picked.buyer);
  return h("div", { class: "fields" }, field("Buyer", buyer));
}

/** @param {Knowledge[]} all What each buyer knows from all its purchases, and all of them together. */
function knowledge(all) {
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
