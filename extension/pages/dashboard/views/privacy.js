import { table } from "../../../ui/bars.js";
import { errorNotice, form, notice, warnings } from "../../../ui/controls.js";
import { curveChart } from "../../../ui/curve.js";
import { actions, expandable, fill, foreign, h, prose } from "../../../ui/dom.js";
import { money } from "../../../ui/format.js";
import { call } from "../../../wallet/api.js";
import { option } from "../widgets/inputs.js";
import { section, tag } from "../widgets/layout.js";
import { nothingForSale, perProfile } from "../widgets/profiles.js";
import { trial } from "../widgets/trial.js";

/**
 * @import { Curve, ProfileView } from "louver-api"
 * @import { Child } from "../../../ui/dom.js"
 * @import { Page, View } from "../page.js"
 * @typedef {{value: string, words: Child[], remark: string}} Choice
 */

const INVERTIBLE =
  "A buyer who knows Louver's method may work out most of your profile, even from a small offer. " +
  "Only Total variation (tv) resists this, and only in a sale of many categories.";

const PERSONAS_ARE_PUBLIC = "A persona does not fool a buyer who knows Louver: the personas are public.";

/** The steps in per cent, and what each means for the owner. */
const PRECISIONS = [
  ["2", "The safest. Every share is an even number, such as 14% or 16%."],
  ["1", "One more visit or purchase seldom changes what is sold."],
  ["0.5", "More exact, and easier to tell from other people."],
  ["0.1", "With little history, this may give away your counts."],
];

/** The privacy functions: their names, and how each makes a sale behave. */
const FUNCTIONS = {
  tv: ["Total variation", "Opens a few categories at a time. Whole-profile sales of one edition, on the same terms, open no more than the largest did."],
  sed: ["Squared distance", "Spreads an offer thinly over many categories."],
  euclidean: ["Straight distance", "Gives the same result as squared distance."],
  kl: ["Relative entropy", "Spreads an offer, and protects rare categories more."],
  isd: ["Itakura–Saito", "Spreads an offer, and protects rare categories most."],
  cosine: ["Cosine", "Keeps the overall shape near the stand-in."],
  hamming: ["Fewest categories", "Changes as few categories as it can."],
  mahalanobis: ["Mahalanobis", "Weighs categories by a covariance that you gave."],
};

/** @type {Record<string, string | undefined>} */
const NOT_PERSONAS = { crowd: "The crowd", uniform: "Everything alike", custom: "Your own" };

/** @type {View} */
export const privacy = {
  title: "Privacy",
  intro: "What a sale shows moves from a stand-in towards your own shares as the price rises. A buyer can work out more than it is shown.",
  draw: perProfile(async (page, profile) => {
    const [curve, disguise] = await Promise.all([tradeoff(profile), initial(page, profile)]);
    return [
      ...warnings(profile),
      curve,
      h("div", { class: "pair" }, h("div", { class: "sections" }, precision(page, profile), disguise), privacyFunction(page, profile)),
    ];
  }),
};

/** @param {ProfileView} profile */
async function tradeoff(profile) {
  if (profile.full_price === 0) return nothingForSale();
  const plot = h("div", { class: "plot" });
  const turns = h("div", {}, "Calculating…");
  /** @type {ReturnType<typeof curveChart> | undefined} */
  let chart;
  const offer = trial(profile, (quote) => chart?.mark({ quote, label: "Offer of" }));

  // Some functions' curves take a while, and the choices need not wait for them. The curve's
  // parts hold their places meanwhile, so that no choice moves from under the pointer.
  call("GET /v1/profiles/{name}/curve", { name: profile.name, thresholds: true }).then(
    (curve) => {
      chart = curveChart(curve, offer.slideTo);
      fill(plot, chart.element);
      fill(turns, curve.thresholds.length > 0 ? thresholds(curve) : "No category opens at a fixed price.");
      offer.quote();
    },
    (error) => {
      fill(plot, errorNotice(error));
      fill(turns);
    },
  );
  await offer.quote();
  return section(
    { title: "What each price gives away", intro: "The chart estimates how much of the difference between you and the stand-in is given away." },
    profile.risk !== "tv" && notice("warning", INVERTIBLE),
    h(
      "div",
      { class: "card stack" },
      h("div", { class: "pair tradeoff" }, plot, offer.element),
      h("p", { class: "muted small" }, "The dashed line is a lower limit: a better guess may learn more. Decide on the sentence, which errs towards saying more."),
      expandable("The prices at which each category opens", turns),
    ),
  );
}

/** @param {Curve} curve */
function thresholds(curve) {
  const lines = curve.thresholds.map(({ amount, category, event }) => [money(amount, curve), foreign(category), event]);
  return table("thresholds", ["Price", "Category", "What happens"], lines);
}

/**
 * @param {Page} page
 * @param {ProfileView} profile
 */
async function initial(page, profile) {
  const { kind } = profile;
  const byHand = kind === "manual";
  const all = await call("GET /v1/initial-profiles", { kind: byHand ? "browsing" : kind });
  const usable = all.filter(({ name }) => !byHand || name === "uniform");
  if (profile.initial_name === "custom") {
    usable.unshift({ name: "custom", description: "The weights that you gave.", estimated: false });
  }
  const options = usable.map(({ name, description, estimated }) => ({
    value: name,
    words: [
      NOT_PERSONAS[name] ?? `Persona: ${name}`,
      estimated && tag(name === "crowd" ? "partly estimated" : "estimate", "warning"),
    ],
    remark: description,
  }));

  /** @param {string} name */
  const choose = (name) =>
    page.ask({
      title: "Change your stand-in?",
      body: [
        "A buyer that has bought from you before may learn more by comparing an old sale with a new one.",
        isPersona(name) && notice("warning", PERSONAS_ARE_PUBLIC),
        profile.initial_name === "custom" && notice("warning", "The weights that you gave will be lost."),
      ],
      verb: "Change",
      work: () => call("PUT /v1/profiles/{name}/initial", { name: profile.name, body: { initial: name } }),
      done: "Your stand-in is changed.",
    });
  return section(
    { title: "Stand-in", intro: "What is shown in place of the shares that a buyer has not paid for." },
    isPersona(profile.initial_name) && notice("warning", PERSONAS_ARE_PUBLIC),
    choices("initial", "Stand-in", options, profile.initial_name, choose),
  );
}

/** @param {string} name */
const isPersona = (name) => !Object.hasOwn(NOT_PERSONAS, name);

/**
 * @param {Page} page
 * @param {ProfileView} profile
 */
function precision(page, profile) {
  /** @type {Choice[]} */
  const options = PRECISIONS.map(([value, remark]) => ({
    value,
    words: [`To ${value}%`, value === "1" && tag("recommended", "good")],
    remark,
  }));
  if (profile.kind === "manual") options.push({ value: "exact", words: ["Exact"], remark: "The shares as you entered them." });

  /** @param {string} chosen */
  function choose(chosen) {
    const step = chosen === "exact" ? null : Number(chosen);
    const work = () => call("PUT /v1/profiles/{name}/precision", { name: profile.name, body: { precision: step } });
    const done = step ? `Shares are now rounded to ${step}%.` : "Shares are now exact.";
    if ((step ?? 0) > (profile.precision ?? 0)) return page.act({ work, done });
    const finer = notice("warning", "Finer shares say more about you, and make it easier for two buyers to match you.");
    return page.ask({ title: "Sell finer shares?", body: [finer], verb: "Sell finer shares", grave: true, work, done });
  }
  return section(
    { title: "Precision", intro: "Your shares are rounded before they are sold. No sale shows finer ones, but sales before and after a change of this, or of what is for sale, together can." },
    choices("precision", "Precision", options, String(profile.precision ?? "exact"), choose),
  );
}

/**
 * @param {Page} page
 * @param {ProfileView} profile
 */
function privacyFunction(page, profile) {
  const options = Object.entries(FUNCTIONS)
    .filter(([name]) => name !== "mahalanobis" || profile.risk === name)
    .map(([value, [words, remark]]) => ({
      value,
      words: [words, h("code", { class: "muted" }, value), value === "tv" && tag("recommended", "good")],
      remark,
    }));

  /** @param {string} risk */
  function choose(risk) {
    const work = () => call("PUT /v1/profiles/{name}/risk", { name: profile.name, body: { risk } });
    const done = `Sales now use ${risk}.`;
    if (risk === "tv") return page.act({ work, done });
    return page.ask({ title: `Sell with ${risk}?`, body: [notice("warning", INVERTIBLE)], verb: `Use ${risk}`, grave: true, work, done });
  }
  return section(
    { title: "Privacy function", intro: prose("Only `tv` resists a buyer who knows the method.") },
    choices("risk", "Privacy function", options, profile.risk, choose),
  );
}

/**
 * Arrow keys move through radio buttons by choosing them, so a choice counts only once it is sent.
 * @param {string} name
 * @param {string} label
 * @param {Choice[]} options
 * @param {string} saved
 * @param {(value: string) => unknown} choose
 */
function choices(name, label, options, saved, choose) {
  const send = h("button", { class: "primary", disabled: true }, `Use this ${label.toLowerCase()}`);
  let chosen = saved;
  const radios = options.map(({ value, words, remark }) => {
    const onchange = () => (send.disabled = (chosen = value) === saved);
    return option(h("input", { type: "radio", name, value, checked: value === saved, onchange }), words, remark);
  });
  return form(
    () => choose(chosen),
    { class: "stack" },
    h("div", { class: "choices", role: "radiogroup", "aria-label": label }, radios),
    actions(send),
  );
}
