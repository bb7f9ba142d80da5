import { button, errorNotice, field, moneyInput, notice, textInput } from "../../../ui/controls.js";
import { expandable, fill, foreign, h, prose, stack } from "../../../ui/dom.js";
import { count, money, parseMoney, sum } from "../../../ui/format.js";
import { covered } from "../../../ui/verdicts.js";
import { call } from "../../../wallet/api.js";
import { sentencesOf } from "../../../wallet/steps.js";
import { several } from "../widgets/inputs.js";
import { empty, row, rows, section, tag } from "../widgets/layout.js";
import { perProfile } from "../widgets/profiles.js";
import { offerRow } from "./ledger/offers.js";
import { atMost, inWords } from "./rules/words.js";

/**
 * @import { ProfileView, Rule } from "louver-api"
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
        section({ title: "Recently answered by your rules" }, rows(answered.slice(0, MOST_ANSWERS).map((offer) => offerRow(offer, all)))),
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
  const sentence = inWords(rule);
  const limits = terms.action === "accept" && [
    `Up to ${count(terms.per_month, "time")} in any 30 days, `,
    ...(typeof terms.purpose === "string" ? ["only for “", foreign(terms.purpose), "”"] : ["for any purpose"]),
  ];
  const scope = terms.action === "accept" && [terms.only ? "Only named sales of " : "Only sales of ", covered(terms.only)];
  const isUsable = rule.currency === profile.currency;
  const obstacles = sentencesOf(rule).map((words) => h("span", { class: "urgent" }, foreign(words)));
  /** @param {Extract<Rule["terms"], {action: "accept"}>} terms */
  const resume = async (terms) =>
    page.ask({
      title: "Resume this rule?",
      body: [
        `${sentence}, under your terms as they are now.`,
        notice("warning", prose(rule.paused ?? ""), " ", unasked(profile, terms.only)),
        stack(await atMost(terms).catch((error) => errorNotice(error))),
      ],
      verb: "Resume",
      grave: true,
      work: () => call("POST /v1/rules/{rule}/resume", { rule: rule.id }),
      done: ({ notices }) => `The rule is on again.${seeBelow(notices)}`,
    });
  const remove = () =>
    page.ask({
      title: "Remove this rule?",
      body: [`${sentence}.`, terms.action === "accept" && "What it has already accepted stays accepted."],
      verb: "Remove",
      grave: true,
      work: () => call("DELETE /v1/rules/{rule}", { rule: rule.id }),
      done: "The rule is removed.",
    });
  return row(
    [sentence, isUsable ? rule.paused && tag("paused", "warning") : tag(`inactive: you now sell in ${profile.currency}`, "warning")],
    [limits, scope, rule.paused && h("span", { class: "urgent" }, prose(rule.paused)), ...obstacles],
    isUsable && rule.paused && terms.action === "accept" && button("Resume…", () => resume(terms), { about: sentence }),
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
  return [
    "You will not be asked, even after you refresh the edition, and the buyer gets your payment instructions. ",
    `A higher offer shows more, and ${full} buys `,
    ...(only ? [covered(only), " in full. Assume that any price does, because the buyer can name one category at a time."] : ["all that is for sale."]),
  ];
}

/** @param {Rule["notices"]} notices */
const seeBelow = (notices) => (notices?.length ? " Read the warning under it." : "");

/** @param {() => Rule["terms"]} terms */
const adding = (terms) => ({
  verb: "Add rule",
  work: () => call("POST /v1/rules", { body: terms() }),
  done: (/** @type {Rule} */ { notices }) => `The rule is on.${seeBelow(notices)}`,
});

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
  const leaves = h("div", { class: "stack", role: "status" });
  let asked = 0;
  async function preview() {
    const turn = ++asked;
    fill(caution, unasked(profile, only()));
    const terms = async () => ({ profile: profile.name, origin: site.value.trim() || null, most: parseMoney(most.value, profile), only: only() });
    // What is half typed is no error yet. Adding the rule says what is wrong.
    const told = await terms().then(atMost).catch(() => []);
    if (turn === asked) fill(leaves, told);
  }
  for (const control of [site, most, named.element]) control.addEventListener("input", preview);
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
      leaves,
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
