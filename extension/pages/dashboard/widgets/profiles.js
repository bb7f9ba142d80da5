// What the views of a profile share: picking one, and what to do if it is missing or out of date.

import { button } from "../../../ui/controls.js";
import { foreign, h } from "../../../ui/dom.js";
import { call } from "../../../wallet/api.js";
import { switcher } from "./inputs.js";
import { empty } from "./layout.js";

/**
 * @import { ProfileView } from "louver-api"
 * @import { Child } from "../../../ui/dom.js"
 * @import { Page } from "../page.js"
 */

/** @param {string} [style] */
export const importButton = (style) => button("Import…", () => (location.hash = "#import"), { style });

export function noProfile() {
  return empty(
    "You have no profile yet",
    "Import a browser's history or a bank statement. It never leaves this computer.",
    importButton("primary"),
  );
}

export const nothingForSale = () => empty("Nothing is for sale", "Buyers can make no offer until you put a category on sale, under Prices.");

/**
 * Draw a view for the profile that the owner has picked, under the means to pick another.
 * @param {(page: Page, profile: ProfileView) => Promise<Child[]>} draw
 * @returns {(page: Page, listed?: ProfileView[]) => Promise<Child[]>}
 */
export const perProfile = (draw) => async (page, listed) => {
  const all = listed ?? (await call("GET /v1/profiles"));
  if (all.length === 0) return [noProfile()];
  const profile = all.find(({ name }) => name === page.shared.profile) ?? all[0];

  /** @param {string} name */
  async function choose(name) {
    if (!(await page.mayDropEdits())) return;
    page.shared.profile = name;
    page.picked = {};
    return page.redraw();
  }
  return [
    all.length > 1 && switcher("Profile", all.map(({ name }) => [name, foreign(name)]), profile.name, choose),
    ...(await draw(page, profile)),
  ];
};

/**
 * Putting what has been imported or corrected on sale.
 * @param {Page} page
 * @param {ProfileView} profile
 */
export function refreshing(page, profile) {
  const refresh = () =>
    page.ask({
      title: "Put a new edition on sale?",
      body: [
        "It includes all imports, corrections and removals since the last edition.",
        "A buyer of both editions can see what changed. The ledger keeps track of that.",
      ],
      verb: "Refresh",
      work: () => call("POST /v1/profiles/{name}/refresh", { name: profile.name }),
      done: ({ edition }) => `Edition ${edition} is on sale.`,
    });
  return h(
    "div",
    { class: "notice info banner" },
    h("p", {}, h("strong", {}, "Your data has changed."), ` Sales come from edition ${profile.edition} until you refresh it.`),
    button("Refresh the edition…", refresh, { style: "primary" }),
  );
}
