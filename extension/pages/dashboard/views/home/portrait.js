// What the owner's history says about them: a few sentences, and one picture.

import { WORDS, bar, legend, table } from "../../../../ui/bars.js";
import { foreign, h, stack, svg } from "../../../../ui/dom.js";
import { dateName, list, percent } from "../../../../ui/format.js";
import { call } from "../../../../wallet/api.js";
import { empty } from "../../widgets/layout.js";
import { nothingForSale } from "../../widgets/profiles.js";
import { isAverage, sentences, storyOf } from "./story.js";

/**
 * @import { ProfileView } from "louver-api"
 * @import { Interest } from "./story.js"
 */

const ROWS = 7;
const TITLES = { browsing: "What your history says", spending: "What your spending says", posts: "What your posts say", manual: "What this profile says" };

/** @param {ProfileView} profile */
export async function portrait(profile) {
  const { kind, categories, yours } = profile;
  if (profile.full_price === 0) return nothingForSale();
  if (profile.empty) {
    return empty("There is nothing to show yet", "Nothing is counted in the categories that are for sale. A buyer would get the stand-in, marked as not yours.");
  }
  const story = storyOf(profile, kind === "manual" ? null : await call("GET /v1/profiles/{name}/months", { name: profile.name }));
  const { largest, unusual, change, named } = sentences(profile, story);
  const shown = story.interests.filter((each, i) => (i < ROWS && each.yours > 0) || named.includes(each));
  const withheld = categories.filter((_, i) => yours[i] === null);
  const standIn = isAverage(profile) ? `${WORDS.initial}: the average person` : WORDS.initial;
  return h(
    "section",
    { class: "card portrait" },
    stack(
      h("h2", { class: "eyebrow" }, TITLES[kind]),
      h("p", { class: "lead" }, largest),
      h("p", {}, unusual),
      change.length > 0 && h("p", {}, change),
      withheld.length > 0 && h("p", { class: "muted small aside" }, "Not for sale, and left out here: ", foreign(list(withheld)), "."),
    ),
    h("div", {}, picture(shown, story.months), legend([["actual", WORDS.actual], ["initial", standIn]])),
  );
}

/**
 * @param {Interest[]} interests
 * @param {string[]} months
 */
function picture(interests, months) {
  const longest = Math.max(...interests.flatMap(({ yours, standIn }) => [yours, standIn]));
  // One scale for all lines, so that a steeper one is a larger change.
  const widest = Math.max(0.1, ...interests.map(({ byMonth }) => Math.max(...byMonth) - Math.min(...byMonth)));
  const hasMonths = months.length > 1;
  return table(
    "picture",
    ["Category", "Share", WORDS.actual, ...(hasMonths ? ["By month"] : [])],
    interests.map(({ name, yours, standIn, byMonth }) => {
      const label = `${WORDS.actual} ${percent(yours)}, ${WORDS.initial} ${percent(standIn)}`;
      return [
        foreign(name),
        h("div", { class: "bars two", role: "img", "aria-label": label, title: label }, yours > 0 && bar("actual", yours / longest), bar("initial", standIn / longest)),
        percent(yours),
        ...(hasMonths ? [line(byMonth, months, widest)] : []),
      ];
    }),
  );
}

/**
 * @param {number[]} shares
 * @param {string[]} months
 * @param {number} span The change of share that fills the height.
 */
function line(shares, months, span) {
  const [width, height, margin] = [84, 26, 3];
  const middle = (Math.max(...shares) + Math.min(...shares)) / 2;
  const times = months.map((month) => Date.parse(month));
  const points = shares.map((share, i) => [
    margin + ((width - 2 * margin) * (times[i] - times[0])) / (times[times.length - 1] - times[0]),
    height / 2 - ((height - 2 * margin) * (share - middle)) / span,
  ]);
  const [cx, cy] = points[points.length - 1];
  const label = shares.map((share, i) => `${dateName(months[i], "short")}: ${percent(share)}`).join("\n");
  return svg(
    "svg",
    { class: "trend", viewBox: `0 0 ${width} ${height}`, role: "img" },
    svg("title", {}, label),
    svg("polyline", { points: points.join(" ") }),
    svg("circle", { cx, cy, r: 2.5 }),
  );
}
