// The edition's categories, and beside them what is behind the one that the owner picks.

import { WORDS, bar, legend, table } from "../../../../ui/bars.js";
import { foreign, h } from "../../../../ui/dom.js";
import { finePercent } from "../../../../ui/format.js";
import { call } from "../../../../wallet/api.js";
import { section, tag } from "../../widgets/layout.js";
import { routeOf } from "../../widgets/profiles.js";
import { items } from "./items.js";

/**
 * @import { Page } from "../../page.js"
 * @import { Coverage, Profile } from "../../types.js"
 */

/**
 * @param {Page} page
 * @param {Profile} profile
 */
export async function categories(page, profile) {
  if (profile.kind === "manual") return shares(profile, foreign);

  /** @type {Coverage} */
  const coverage = await call("GET", `${routeOf(profile)}/coverage`);
  const behind = await items(page, profile, coverage, mark);

  /** @param {string} name */
  function link(name) {
    const onclick = () => page.attempt(() => behind.open(name));
    return h("button", { type: "button", class: "link", value: name, onclick }, foreign(name));
  }
  const list = shares(profile, link);

  function mark() {
    for (const each of list.querySelectorAll("button")) each.ariaCurrent = String(each.value === page.picked.category);
  }
  mark();
  return h("div", { class: "pair" }, list, behind.element);
}

/**
 * @param {Profile} profile
 * @param {(name: string) => HTMLElement} named
 */
function shares({ kind, categories: names, actual, initial, rates }, named) {
  const longest = Math.max(...actual, ...initial);
  const order = [...names.keys()].sort((a, b) => actual[b] - actual[a] || initial[b] - initial[a]);
  return section(
    { title: "Categories", intro: kind !== "manual" && "In the edition on sale. Pick one to see what is behind it." },
    h(
      "div",
      { class: "card" },
      table(
        "shares numbers",
        ["Category", "Share", "You", "Free"],
        order.map((i) => [
          h("span", { class: "labelled" }, named(names[i]), rates[i] === null && tag("withheld")),
          h("div", { class: "bars two" }, actual[i] > 0 && bar("actual", actual[i] / longest), bar("initial", initial[i] / longest)),
          finePercent(actual[i]),
          h("span", { class: "muted" }, finePercent(initial[i])),
        ]),
      ),
      legend([["actual", WORDS.actual], ["initial", WORDS.initial]]),
    ),
  );
}
