// Acceptances that ended without money. A transfer can still come late, and then be confirmed.

import { button } from "../../../../ui/controls.js";
import { h } from "../../../../ui/dom.js";
import { money, siteName, when } from "../../../../ui/format.js";
import { manualTerms } from "../../../../ui/payment.js";
import { call } from "../../../../wallet/api.js";
import { showPrompt } from "../../../../wallet/prompts.js";
import { row, rows, section, tag } from "../../widgets/layout.js";

/** @import { OfferView } from "louver-api" */

export async function unpaid() {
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
