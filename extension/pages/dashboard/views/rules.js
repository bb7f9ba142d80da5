import { button, field, moneyInput, notice, textInput } from "../../../ui/controls.js";
import { expandable, fill, foreign, h, prose } from "../../../ui/dom.js";
import { count, money, parseMoney, siteName, sum, when } from "../../../ui/format.js";
import { covered } from "../../../ui/verdicts.js";
import { call } from "../../../wallet/api.js";
import { several } from "../widgets/inputs.js";
import { empty, row, rows, section, tag } from "../widgets/layout.js";
import { perProfile } from "../widgets/profiles.js";

/**
 * @import { OfferView, ProfileView, Rule } from "louver-api"
 * @import { Page, View } from "../page.js"
 */

const MOST_ANSWERS = 10;

/** @type {View} */
export const rules = {
  title: "Rules",
  intro: "Answer some offers without being asked. There are none until you make one.",
  draw: perProfile(async (page, profile) => {
    const all = await call("GET /v1/rules");
    const offers = await call("GET /v1/offers");
    const answered = offers.filter((offer) => offer.rule !== null && offer.profile === profile.name);
    const tools = [button("Decline low offers…", () => declining(page, profile)), button("Accept from a site…", () => accepting(page, profile))];
    return [
      section(
        { title: ["Rules for ", foreign(profile.name)], intro: "They apply to new offers. A rule that declines comes first.", tools },
        rows(
          all.filter(({ terms }) => terms.profile === profile.name).map((rule) => ruleRow(page, profile, rule)),
          empty("No rules: you decide every offer", "To be asked less often, start by declining offers under a price."),
        ),
      ),
      answered.length > 0 &&
        section({ title: "Recently answered by your rules" }, rows(answered.slice(0, MOST_ANSWERS).map(answerRow))),
      section({
        title: "Why a rule cannot look at privacy",
        intro:
          "Rules see only what the buyer knows already: the site, the price, the purpose and how often. " +
          "If a rule accepted offers that give little away, a buyer could try many prices, watch which " +
          "are accepted, and learn about your profile without paying.",
      }),
    ];
  }),
};

/**
 * @param {Page} page
 * @param {ProfileView} profile
 * @param {Rule} rule
 */
function ruleRow(page, profile, rule) {
  const { terms } = rule;
  const from = terms.origin ? siteName(terms.origin) : "any site";
  const sentence =
    terms.action === "decline"
      ? `Decline offers under ${money(terms.below, rule)} from ${from}`
      : `Accept ${money(terms.least, rule)} to ${money(terms.most, rule)} from ${from}`;
  const limits = terms.action === "accept" && [
    `Up to ${count(terms.per_month, "time")} in any 30 days, `,
    ...(typeof terms.purpose === "string" ? ["only for “", foreign(terms.purpose), "”"] : ["for any purpose"]),
  ];
  const scope = terms.action === "accept" && [terms.only ? "Only named sales of " : "Only sales of ", covered(terms.only)];
  const isUsable = rule.currency === profile.currency;
  const resume = () =>
    page.ask({
      title: "Resume this rule?",
      body: [`${sentence}, under your terms as they are now.`, notice("warning", prose(rule.paused ?? ""), " ", unasked(profile, terms.action === "accept" ? terms.only : null))],
      verb: "Resume",
      grave: true,
      work: () => call("POST /v1/rules/{rule}/resume", { rule: rule.id }),
      done: "The rule is on again.",
    });
  const remove = () =>
    page.ask({
      title: "Remove this rule?",
      body: [`${sentence}.`],
      verb: "Remove",
      grave: true,
      work: () => call("DELETE /v1/rules/{rule}", { rule: rule.id }),
      done: "The rule is removed.",
    });
  return row(
    [sentence, isUsable ? rule.paused && tag("paused", "warning") : tag(`inactive: you now sell in ${profile.currency}`, "warning")],
    [limits, scope, rule.paused && h("span", { class: "urgent" }, prose(rule.paused))],
    isUsable && rule.paused && button("Resume…", resume, { about: sentence }),
    button("Remove…", remove, { about: sentence, style: "danger" }),
  );
}

/**
 * What an accept rule can give away. Named categories cost far less than the whole profile.
 * @param {ProfileView} profile
 * @param {string[] | null} [only]
 */
function unasked(profile, only) {
  const prices = only?.map((name) => profile.rates[profile.categories.indexOf(name)] ?? 0) ?? [profile.full_price];
  const full = money(sum(prices), profile);
  return [`You will not be asked. A higher offer shows more, and ${full} buys `, ...(only ? [covered(only), " in full."] : ["all that is for sale."])];
}

/** @param {OfferView} offer */
function answerRow(offer) {
  return row(
    [`${money(offer.amount, offer)} from ${siteName(offer.origin)}`, tag(offer.state, offer.acceptance ? "good" : "plain")],
    [[`${when(offer.received)} · for “`, foreign(offer.purpose), "”"]],
  );
}

/** @param {() => Rule["terms"]} terms */
const adding = (terms) => ({ verb: "Add rule", work: () => call("POST /v1/rules", { body: terms() }), done: "The rule is on." });

/**
 * @param {Page} page
 * @param {ProfileView} profile
 */
function declining(page, profile) {
  const below = moneyInput("below", profile);
  const site = textInput("origin", { required: false, placeholder: "Any site" });
  page.ask({
    title: "Decline low offers",
    body: [field(`Offers under, in ${profile.currency}`, below), field("From (optional)", site)],
    ...adding(() => ({ action: "decline", profile: profile.name, below: parseMoney(below.value, profile), origin: site.value.trim() || null })),
  });
}

/**
 * @param {Page} page
 * @param {ProfileView} profile
 */
function accepting(page, profile) {
  const site = textInput("origin", { placeholder: "buyer.example" });
  const [least, most] = [moneyInput("least", profile), moneyInput("most", profile)];
  const times = textInput("per_month", { type: "number", min: 1, value: 1 });
  const purpose = textInput("purpose", { required: false, placeholder: "Any purpose" });
  const onSale = profile.named_sales ? profile.categories.filter((_, i) => profile.rates[i] !== null) : [];
  const caution = notice("warning", unasked(profile, null));
  const named = several("only", "Categories that the site may name", onSale);
  const only = () => (named.ticked().length > 0 ? named.ticked() : null);
  named.element.addEventListener("change", () => fill(caution, unasked(profile, only())));
  page.ask({
    title: "Accept from a site",
    body: [
      field("Site, which you must also have allowed", site),
      h(
        "div",
        { class: "fields" },
        field(`Lowest price, in ${profile.currency}`, least),
        field(`Highest price, in ${profile.currency}`, most),
        field("Times in 30 days", times),
      ),
      field("Only for exactly this purpose (optional)", purpose),
      onSale.length > 0 && expandable("Accept named sales, not the whole profile", named.element),
      caution,
    ],
    ...adding(() => ({
      action: "accept",
      profile: profile.name,
      origin: site.value.trim(),
      least: parseMoney(least.value, profile),
      most: parseMoney(most.value, profile),
      per_month: times.valueAsNumber,
      purpose: purpose.value || null,
      only: only(),
    })),
  });
}
