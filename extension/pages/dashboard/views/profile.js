import { notice } from "../../../ui/controls.js";
import { h, prose } from "../../../ui/dom.js";
import { money, percent, when } from "../../../ui/format.js";
import { call } from "../../../wallet/api.js";
import { button } from "../widgets/inputs.js";
import { facts } from "../widgets/layout.js";
import { perProfile, routeOf } from "../widgets/profiles.js";
import { categories } from "./profile/categories.js";
import { groups } from "./profile/groups.js";
import { sources } from "./profile/sources.js";

/**
 * @import { Page, View } from "../page.js"
 * @import { Profile } from "../types.js"
 */

/** @type {View} */
export const profile = {
  title: "Profile",
  intro: "What your data says about you, beside what a site is shown for free. Only you see this.",
  draw: perProfile(async (page, shown) => {
    const [shares, files] = await Promise.all([
      categories(page, shown),
      shown.kind !== "manual" && sources(page, shown),
    ]);
    return [
      h(
        "div",
        { class: "stack" },
        summary(shown),
        !shown.current && refreshing(page, shown),
        shown.warnings.map((warning) => notice("warning", prose(warning))),
      ),
      shares,
      files,
      groups(page, shown),
    ];
  }),
};

/** @param {Profile} shown */
function summary(shown) {
  const { kind, coverage, rates } = shown;
  const withheld = rates.filter((rate) => rate === null).length;
  const what = kind === "spending" ? "your spending has" : "your visits have";
  const counted = coverage === null ? "Nothing imported counts" : `of ${what} a category`;
  return h(
    "div",
    { class: "card figures" },
    facts([
      ["On sale", `Edition ${shown.edition}`, `Fixed ${when(shown.frozen_at)}`],
      kind === "manual" ? ["Made", "By hand", "Nothing was imported"] : ["Coverage", percent(coverage ?? 0), counted],
      ["Full price", money(shown.full_price, shown), `${rates.length - withheld} on sale, ${withheld} withheld`],
    ]),
  );
}

/**
 * @param {Page} page
 * @param {Profile} shown
 */
function refreshing(page, shown) {
  const refresh = () =>
    page.ask(
      {
        title: "Put a new edition on sale?",
        body: [
          "It includes all imports, corrections and removals since the last edition.",
          "A broker that buys from both editions can see what changed. The ledger tracks each edition separately.",
        ],
        verb: "Refresh",
      },
      async () => `Edition ${(await call("POST", `${routeOf(shown)}/refresh`)).edition} is on sale.`,
    );
  return h(
    "div",
    { class: "notice info banner" },
    h("p", {}, h("strong", {}, "Your data has changed."), ` Sales come from edition ${shown.edition} until you refresh it.`),
    button("Refresh the edition…", refresh, { style: "primary" }),
  );
}
