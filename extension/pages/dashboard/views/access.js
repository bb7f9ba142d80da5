import { button, field, form, recheck } from "../../../ui/controls.js";
import { h } from "../../../ui/dom.js";
import { count } from "../../../ui/format.js";
import { call } from "../../../wallet/api.js";
import { select } from "../widgets/inputs.js";
import { section } from "../widgets/layout.js";
import { clients } from "./access/clients.js";
import { sites } from "./access/sites.js";

/** @import { Page, View } from "../page.js" */

const UNITS = /** @type {const} */ ([["day", 86_400], ["hour", 3600], ["minute", 60]]);
const USUAL = [300, 900, 3600, 8 * 3600, 86_400];

/** @type {View} */
export const access = {
  title: "Sites and clients",
  intro: "Who can reach your wallet, and when.",
  draw: (page) => Promise.all([sites, clients, locking].map((part) => part(page))),
};

/** @param {number} seconds */
function duration(seconds) {
  const [unit, size] = UNITS.find(([, length]) => seconds % length === 0) ?? ["second", 1];
  return count(seconds / size, unit);
}

/** @param {Page} page */
async function locking(page) {
  const { seconds } = await call("GET /v1/idle-time");
  /** @type {[string, string][]} */
  const times = [...new Set([...USUAL, seconds ?? USUAL[0]])].sort((a, b) => a - b).map((time) => [`${time}`, duration(time)]);
  const idle = select({ name: "idle" }, [...times, ["", "Never"]], `${seconds ?? ""}`);

  function save() {
    const chosen = Number(idle.value) || null;
    return page.act({
      work: () => call("PUT /v1/idle-time", { body: { seconds: chosen } }),
      done: chosen ? `The wallet locks after ${duration(chosen)} without use.` : "The wallet stays open until you lock it.",
    });
  }
  return section(
    { title: "Locking", intro: "A locked wallet shows nothing, answers no site, and applies no rule." },
    h(
      "div",
      { class: "card banner locking" },
      form(save, { class: "fields" }, field("Lock when unused for", idle), h("button", {}, "Save")),
      button("Lock now", () => page.attempt(() => call("POST /v1/lock").then(recheck))),
    ),
  );
}
