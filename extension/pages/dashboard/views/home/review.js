// The heaviest items that are unknown, guessed or may be sensitive, to be placed with one click each.

import { button, field } from "../../../../ui/controls.js";
import { actions, fill, foreign, h, prose } from "../../../../ui/dom.js";
import { count } from "../../../../ui/format.js";
import { call } from "../../../../wallet/api.js";
import { ask } from "../../widgets/dialog.js";
import { select } from "../../widgets/inputs.js";
import { empty, row, rows, section, tag } from "../../widgets/layout.js";
import { refreshing } from "../../widgets/profiles.js";
import { eventsOf, placeOption } from "../profile/items.js";

/**
 * @import { ProfileView, ReviewItem } from "louver-api"
 * @import { Page } from "../../page.js"
 */

const AT_ONCE = 5;
const MOST_AT_ONCE = 200; // The daemon's limit.
const REASONS = /** @type {const} */ ({ sensitive: ["may be sensitive", "warning"], unknown: ["unknown", "plain"], guessed: ["guessed", "plain"] });

/**
 * @param {Page} page
 * @param {ProfileView} profile
 */
export async function review(page, profile) {
  const limit = Number(page.picked.reviewing ?? AT_ONCE);
  const { total, items } = await call("GET /v1/profiles/{name}/review", { name: profile.name, limit });
  const refresh = h("div", { hidden: profile.current }, refreshing(page, profile));

  async function corrected() {
    refresh.hidden = (await call("GET /v1/profiles/{name}", { name: profile.name })).current;
  }

  const more = () => page.pick({ reviewing: String(Math.min(limit + 2 * AT_ONCE, MOST_AT_ONCE)) });
  const intro = total > 0 && `Louver is unsure of ${count(total, "item")}${total > items.length ? ", and these weigh the most" : ""}. Click where each belongs.`;
  return section(
    { title: "Review", intro },
    rows(items.map((item) => reviewRow(page, profile, item, corrected)), empty("Nothing to review", "Nothing is unknown, guessed or in doubt.")),
    total > items.length && h("p", {}, button("Show more", more)),
    refresh,
  );
}

/**
 * A placed item keeps its row, so that a second click cannot land on the next one.
 * @param {Page} page
 * @param {ProfileView} profile
 * @param {ReviewItem} item
 * @param {() => Promise<void>} corrected
 */
function reviewRow(page, profile, item, corrected) {
  const { name, kind, only } = item;
  const controls = actions();
  const [reason, tone] = REASONS[item.reason];

  /** @param {string} category */
  const correct = (category) => call("PUT /v1/profiles/{name}/corrections", { name: profile.name, body: { name, kind, only, category } }).then(() => category);

  function offer() {
    const place = (/** @type {string} */ category) => () => page.attempt(() => correct(category).then(showPlaced));
    fill(
      controls,
      item.likely.map((category) => button(category, place(category), { about: name })),
      button("Other…", other, { about: name, style: "quiet" }),
      button("Ignore", place("ignored"), { about: name, style: "quiet" }),
    );
  }

  /** @param {string} category */
  function showPlaced(category) {
    const undoing = button("Undo", () => page.attempt(undo), { about: name, style: "quiet" });
    fill(controls, tag(category === "ignored" ? "Ignored" : `Placed in ${placeOption(category)[1]}`, "good"), undoing);
    undoing.focus();
    return corrected();
  }

  async function undo() {
    await call("DELETE /v1/profiles/{name}/corrections", { name: profile.name, item: name, kind, only });
    offer();
    controls.querySelector("button")?.focus();
    await corrected();
  }

  const other = () =>
    page.attempt(async () => {
      const { categories } = await call("GET /v1/profiles/{name}/coverage", { name: profile.name });
      const to = select({ name: "category" }, categories.map(({ category }) => placeOption(category)), item.likely[0]);
      const question = { title: ["Place ", foreign(name)], body: [field(`Count these ${eventsOf(item)} under`, to)], verb: "Place" };
      const placed = await ask(page.element, { ...question, work: () => correct(to.value) });
      if (placed) await showPlaced(placed.result);
    });

  offer();
  const element = row([foreign(name), tag(reason, tone)], [[`${eventsOf(item)}. `, ...prose(item.why)]]);
  element.append(controls);
  return element;
}
