import { button, notice, warnings } from "../../../ui/controls.js";
import { foreign, h, stack } from "../../../ui/dom.js";
import { count, list, money, percent, sum, when } from "../../../ui/format.js";
import { call } from "../../../wallet/api.js";
import { facts, section } from "../widgets/layout.js";
import { perProfile, refreshing } from "../widgets/profiles.js";
import { categories } from "./profile/categories.js";
import { currency, currencyName } from "./profile/currency.js";
import { groups } from "./profile/groups.js";
import { sources } from "./profile/sources.js";

/**
 * @import { Coverage, Currencies, ProfileView } from "louver-api"
 * @import { Page, View } from "../page.js"
 */

const WHOLE = { browsing: "your visits have", spending: "your spending has", posts: "your posts have" };

/** @type {View} */
export const profile = {
  title: "Profile",
  intro: "What your data says about you, beside the stand-in. A sale shows shares, and never what is behind them.",
  draw: perProfile(async (page, shown) => {
    const isImported = shown.kind !== "manual";
    const [coverage, currencies] = await Promise.all([
      isImported ? call("GET /v1/profiles/{name}/coverage", { name: shown.name }) : null,
      shown.kind === "spending" ? call("GET /v1/profiles/{name}/spending-currency", { name: shown.name }) : null,
    ]);
    const [shares, files] = await Promise.all([categories(page, shown, coverage), isImported && sources(page, shown)]);
    return [
      stack(
        summary(shown, counted(shown, coverage, currencies)),
        !shown.current && refreshing(page, shown),
        warnings(shown),
      ),
      currencies && currency(page, shown, currencies),
      shares,
      files,
      groups(page, shown),
      deleting(page, shown),
    ];
  }),
};

/**
 * @param {ProfileView} shown
 * @param {[string, string, string]} basis
 */
function summary(shown, basis) {
  const withheld = shown.rates.filter((rate) => rate === null).length;
  return h(
    "div",
    { class: "card figures" },
    facts([
      shown.edition
        ? ["On sale", `Edition ${shown.edition}`, `Fixed ${when(shown.frozen_at)}`]
        : ["On sale", "No edition yet", "Nothing that you imported counts"],
      basis,
      ["Full price", money(shown.full_price, shown), `${shown.rates.length - withheld} on sale, ${withheld} not for sale`],
    ]),
  );
}

/**
 * How much of what was imported the profile rests on.
 * @param {ProfileView} shown
 * @param {Coverage | null} coverage
 * @param {Currencies | null} currencies
 * @returns {[string, string, string]}
 */
function counted({ kind }, coverage, currencies) {
  if (kind === "manual" || !coverage) return ["Made", "By hand", "Nothing was imported"];
  const spending = currencies?.spending ?? [];
  const leftOut = spending.filter((each) => !each.counted);
  if (leftOut.length > 0) {
    const [all, missing] = [spending, leftOut].map((part) => sum(part.map(({ purchases }) => purchases)));
    const names = list(leftOut.map((each) => currencyName(each.currency)));
    return ["Purchases counted", `${(all - missing).toLocaleString("en")} of ${all.toLocaleString("en")}`, `Those in ${names} are left out`];
  }
  if (coverage.coverage === null) return ["Coverage", "None", "Nothing imported counts"];
  const tools = coverage.tools.events > 0 ? `, apart from ${count(coverage.tools.events, "visit")} to tools such as mail` : "";
  return ["Coverage", percent(coverage.coverage), `of ${WHOLE[kind]} a category${tools}`];
}

/**
 * @param {Page} page
 * @param {ProfileView} shown
 */
function deleting(page, shown) {
  async function confirm() {
    // An offer may have been accepted since this view was drawn.
    const { undelivered } = await call("GET /v1/profiles/{name}", { name: shown.name });
    const still = `${count(undelivered.length, "accepted offer is", "accepted offers are")} still delivered.`;
    page.ask({
      title: ["Delete ", foreign(shown.name), "?"],
      body: [
        "Its prices, its corrections and all that was imported into it are erased. Your own files and backups stay. So does the ledger, with your shares at each offer that you accepted.",
        undelivered.length > 0 &&
          notice("warning", h("strong", {}, still), " A buyer that pays gets what you agreed to sell. To stop an unpaid one, withdraw from it in the inbox first."),
      ],
      verb: "Delete",
      grave: true,
      work: () => call("DELETE /v1/profiles/{name}", { name: shown.name }).then(() => (page.picked = {})),
      done: "The profile is deleted.",
    });
  }
  return section({
    title: "Delete this profile",
    intro: "What buyers have bought stays with them.",
    tools: button("Delete the profile…", () => page.attempt(confirm), { style: "danger" }),
  });
}
