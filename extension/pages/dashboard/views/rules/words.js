// What a rule does, and what it lets leave.

import { h } from "../../../../ui/dom.js";
import { money, siteName } from "../../../../ui/format.js";
import { headlines } from "../../../../ui/verdicts.js";
import { call } from "../../../../wallet/api.js";

/**
 * An owner knows a rule by this, and never by its number.
 * @param {import("louver-api").Rule} rule
 */
export function inWords(rule) {
  const { terms } = rule;
  const from = terms.origin ? siteName(terms.origin) : "any site";
  return terms.action === "decline"
    ? `Decline offers under ${money(terms.below, rule)} from ${from}`
    : `Accept ${money(terms.least, rule)} to ${money(terms.most, rule)} from ${from}`;
}

/**
 * What the buyer would learn today from a sale at an accept rule's highest price.
 * @param {{profile: string, origin: string | null, most: number, only?: string[] | null}} terms
 */
export async function atMost({ profile, origin, most, only }) {
  const quote = await call("POST /v1/profiles/{name}/quote", { name: profile, body: { amount: most, only, origin } });
  return [
    h("p", { class: "eyebrow" }, `Today, at its highest price, ${money(most, quote)}`),
    ...headlines(quote),
    quote.gives_away.length > 0 && h("p", { class: "muted" }, "No rule accepts such a sale. It waits in your inbox for you to decide."),
  ];
}
