import { button } from "../../../ui/controls.js";
import { foreign, h } from "../../../ui/dom.js";
import { count, money, siteName, when } from "../../../ui/format.js";
import { manualTerms } from "../../../ui/payment.js";
import { knowledgeLine, knowledgeList } from "../../../ui/verdicts.js";
import { call } from "../../../wallet/api.js";
import { showPrompt } from "../../../wallet/prompts.js";
import { empty, folded, row, rows, section, tag } from "../widgets/layout.js";
import { sales } from "./ledger/sales.js";

/** @import { Knowledge, OfferView } from "louver-api" */

/** @type {import("../page.js").View} */
export const ledger = {
  title: "Ledger",
  intro: "What you were really paid, and exactly what it bought.",
  async draw(page) {
    const known = await call("GET /v1/knowledge");
    if (known.length === 0) {
      const next = ["A sale appears here once it is paid. Offers wait in your ", h("a", { href: "#inbox" }, "inbox"), "."];
      return [empty("You have sold nothing", next), await unpaid()];
    }
    const buyers = [...new Set(known.flatMap(({ origin }) => origin ?? []))];
    return [knowledge(known), ...(await Promise.all([sales(page, buyers), unpaid()]))];
  },
};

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

/** Acceptances that ended without money. A transfer can still come late, and then be confirmed. */
async function unpaid() {
  const latest = await call("GET /v1/offers");
  const ended = latest.filter((offer) => (offer.state === "declined" || offer.state === "expired") && manualTerms(offer));
  if (ended.length === 0) return null;
  return section(
    { title: "Accepted, but not paid", intro: "Nothing was released. If the money comes after all, open the offer to confirm it." },
    rows(ended.map(unpaidRow)),
  );
}

/** @param {OfferView} offer */
function unpaidRow(offer) {
  const about = `${money(offer.amount, offer)} from ${siteName(offer.origin)}`;
  return row(
    [about, tag(offer.state === "expired" ? "expired" : "withdrawn")],
    [[`${when(offer.received)} · reference `, h("code", {}, manualTerms(offer)?.reference)]],
    button("Open", () => showPrompt(offer.id, offer.origin), { about }),
  );
}
