// What a profile says, in sentences. All shares are of what is on sale.

import { foreign, h } from "../../../../ui/dom.js";
import { dateName, percent, sum } from "../../../../ui/format.js";

/**
 * @import { Months, ProfileView } from "louver-api"
 * @import { Child } from "../../../../ui/dom.js"
 * @typedef {{name: string, yours: number, standIn: number, byMonth: number[]}} Interest
 * @typedef {{interests: Interest[], months: string[]}} Story The largest interest and the earliest month come first.
 */

const MOST_MONTHS = 12;
// Chance decides the shares of a month with fewer events than this.
const LEAST_EVENTS = { browsing: 30, spending: 10, posts: 10, manual: 0 };
// A smaller difference is not worth a sentence.
const NOTABLE = 0.03;
const WHOLE = { browsing: "your browsing", spending: "your spending", posts: "your posts", manual: "this profile" };

/**
 * @param {ProfileView} profile
 * @param {Months | null} history
 * @returns {Story}
 */
export function storyOf({ kind, categories, yours, stand_in, groups }, history) {
  const onSale = [...categories.keys()].filter((i) => yours[i] !== null);
  const withheld = categories.filter((_, i) => yours[i] === null);
  const members = onSale.map((i) => (Object.hasOwn(groups, categories[i]) ? groups[categories[i]] : [categories[i]]).filter((name) => !withheld.includes(name)));
  const months = (history?.months ?? [])
    .map(({ month, events, shares }) => {
      const parts = members.map((names) => sum(names.map((name) => shares[history?.categories.indexOf(name) ?? -1] ?? 0)));
      return { month, events, parts, whole: sum(parts) };
    })
    .filter(({ events, whole }) => events >= LEAST_EVENTS[kind] && whole > 0)
    .slice(-MOST_MONTHS);
  const interests = onSale.map((i, place) => ({
    name: categories[i],
    yours: yours[i] ?? 0,
    standIn: stand_in[i] ?? 0,
    byMonth: months.map(({ parts, whole }) => parts[place] / whole),
  }));
  return { interests: interests.sort((a, b) => b.yours - a.yours), months: months.map(({ month }) => month) };
}

/** @param {ProfileView} profile */
export const isAverage = ({ initial_name }) => /^crowd(-|$)/.test(initial_name);

/**
 * @param {ProfileView} profile
 * @param {Story} story
 * @returns {{largest: Child[], unusual: Child[], change: Child[], named: Interest[]}}
 */
export function sentences(profile, { interests, months }) {
  const top = interests.filter(({ yours }) => yours > 0).slice(0, 3);
  const shares = top.map((each) => [name(each), `\u00a0(${percent(each.yours)})`]);
  const largest = [`The largest ${top.length > 1 ? "parts" : "part"} of ${WHOLE[profile.kind]} ${top.length > 1 ? "are" : "is"} `, ...joined(shares), "."];

  const other = isAverage(profile) ? "the average" : "your stand-in";
  const [more, less] = extremes(interests, (each) => each.yours - each.standIn);
  /** @type {(word: string, each?: Interest) => Child[] | undefined} */
  const beside = (word, each) => each && [`${word} `, name(each), ` (${percent(each.yours)} against ${percent(each.standIn)})`];
  const unusual = more || less ? [`Beside ${other}, you have `, ...joined([beside("more", more), beside("less", less)]), "."] : [`That is close to ${other}.`];

  const [risen, fallen] = months.length > 1 ? extremes(interests, ({ byMonth }) => byMonth[months.length - 1] - byMonth[0]) : [];
  /** @type {(verb: string, each?: Interest) => Child[] | undefined} */
  const moved = (verb, each) => each && [name(each), ` ${verb} from ${percent(each.byMonth[0])} to\u00a0${percent(each.byMonth[months.length - 1])}`];
  /** @type {Child[]} */
  let change = profile.kind === "manual" ? [] : ["With two months of data, you will also see how it changes."];
  if (months.length > 1) {
    const period = `From ${dateName(months[0], "long")} to ${dateName(months[months.length - 1], "long")}, `;
    change = risen || fallen ? [period, ...joined([moved("rose", risen), moved("fell", fallen)]), "."] : [period, "little changed."];
  }
  return { largest, unusual, change, named: [more, less, risen, fallen].flatMap((each) => each ?? []) };
}

/** @param {Interest} interest */
const name = (interest) => h("strong", {}, foreign(interest.name));

/**
 * The interests with the largest difference upwards and downwards, where it is notable.
 * @param {Interest[]} interests
 * @param {(interest: Interest) => number} difference
 */
function extremes(interests, difference) {
  const notable = interests.filter((each) => Math.abs(difference(each)) >= NOTABLE - 1e-9).sort((a, b) => difference(b) - difference(a));
  return [notable.find((each) => difference(each) > 0), notable.findLast((each) => difference(each) < 0)];
}

/** @param {(Child[] | undefined)[]} phrases "a, b and c", of those that there are. */
function joined(phrases) {
  const given = phrases.filter((phrase) => phrase !== undefined);
  return given.flatMap((phrase, i) => [i > 0 && (i === given.length - 1 ? " and " : ", "), ...phrase]);
}
