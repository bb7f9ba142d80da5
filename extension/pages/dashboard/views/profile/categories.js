// The edition's categories, and beside them what is behind the one that the owner picks.

import { WORDS, bar, legend, table } from "../../../../ui/bars.js";
import { foreign, h } from "../../../../ui/dom.js";
import { finePercent, percent } from "../../../../ui/format.js";
import { section } from "../../widgets/layout.js";
import { items } from "./items.js";

/**
 * @import { Coverage, ProfileView } from "louver-api"
 * @import { Page } from "../../page.js"
 */

/**
 * @param {Page} page
 * @param {ProfileView} profile
 * @param {Coverage | null} coverage Null for a profile by hand.
 */
export async function categories(page, profile, coverage) {
  if (!coverage) return shares(profile, foreign);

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
 * @param {ProfileView} profile
 * @param {(name: string) => HTMLElement} named
 */
function shares({ kind, categories: names, yours, stand_in, precision, empty }, named) {
  const onSale = names
    .flatMap((name, i) => (yours[i] === null ? [] : { name, own: empty ? 0 : yours[i], standIn: stand_in[i] ?? 0 }))
    .sort((a, b) => b.own - a.own || b.standIn - a.standIn);
  const withheld = names.filter((_, i) => yours[i] === null);
  const longest = Math.max(...onSale.flatMap(({ own, standIn }) => [own, standIn]));
  const figure = precision !== null && precision >= 1 ? percent : finePercent;
  return section(
    { title: "Categories", intro: `Shares of what is on sale.${kind === "manual" ? "" : " Pick one to see what is behind it."}` },
    h(
      "div",
      { class: "card" },
      table(
        "shares numbers",
        ["Category", "Share", WORDS.actual, WORDS.initial],
        onSale.map(({ name, own, standIn }) => [
          named(name),
          h("div", { class: "bars two" }, own > 0 && bar("actual", own / longest), bar("initial", standIn / longest)),
          empty ? "None" : figure(own),
          h("span", { class: "muted" }, figure(standIn)),
        ]),
      ),
      legend([["actual", WORDS.actual], ["initial", WORDS.initial]]),
      withheld.length > 0 &&
        h("div", { class: "not-for-sale" }, h("h3", { class: "eyebrow" }, "Not for sale"), h("ul", { class: "chips" }, withheld.map((name) => h("li", {}, named(name))))),
    ),
  );
}
