// Putting what has been imported or corrected on sale.

import { button } from "../../../ui/controls.js";
import { h } from "../../../ui/dom.js";
import { call } from "../../../wallet/api.js";

/**
 * @import { ProfileView } from "louver-api"
 * @import { Page } from "../page.js"
 */

/**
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
