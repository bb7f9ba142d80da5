// The sites or merchants behind a category, and the owner's corrections to them.

import { button, errorNotice, field, textInput } from "../../../../ui/controls.js";
import { actions, fill, foreign, h, stack } from "../../../../ui/dom.js";
import { UNNAMED, count } from "../../../../ui/format.js";
import { call } from "../../../../wallet/api.js";
import { keepingFocus } from "../../widgets/focus.js";
import { checkbox, option, select } from "../../widgets/inputs.js";
import { empty, row, rows, section, tag } from "../../widgets/layout.js";

/**
 * @import { Coverage, Item, ProfileView } from "louver-api"
 * @import { Page } from "../../page.js"
 */

const PER_PAGE = 10;
const EVENTS = { site: ["visit", "visits"], search: ["search", "searches"], merchant: ["purchase", "purchases"], post: ["post", "posts"] };
const NOUNS = { browsing: "Sites", spending: "Merchants", posts: "Posts", manual: "Items" };
const PLACES = new Map([["", "All categories"], ["unknown", "No category"], ["tool", "Tools, such as mail"], ["ignored", "Ignored"]]);

/** @type {(place: string) => [string, string]} */
export const placeOption = (place) => [place, PLACES.get(place) ?? place];

/** @param {Pick<Item, "kind" | "events">} item */
export const eventsOf = ({ kind, events }) => count(events, EVENTS[kind][0], EVENTS[kind][1]);

/**
 * @param {Page} page
 * @param {ProfileView} profile
 * @param {Coverage} coverage
 * @param {() => void} changed Called when another category is shown.
 */
export async function items(page, profile, coverage, changed) {
  const { picked } = page;
  const noun = NOUNS[profile.kind];
  const places = coverage.categories.map(({ category }) => category);
  const filters = new Set([...PLACES.keys(), ...Object.keys(profile.groups), ...places]);
  if (coverage.tools.events === 0) filters.delete("tool");
  if (!filters.has(picked.category ?? "")) picked.category = "";
  const category = select({ name: "shown", onchange: filter }, [...filters].map(placeOption), picked.category);
  const search = textInput("search", { type: "search", required: false, value: picked.search, oninput: filter });
  const list = stack();
  let latest = 0;

  function filter() {
    Object.assign(picked, { category: category.value, search: search.value });
    changed();
    return turnTo(0);
  }

  /** @param {number} offset */
  async function turnTo(offset) {
    const turn = ++latest;
    picked.offset = String(offset);
    const content = await load(offset).catch((error) => [errorNotice(error)]);
    if (turn === latest) keepingFocus(list, category, () => fill(list, content));
  }

  /**
   * @param {number} offset
   * @returns {Promise<HTMLElement[]>}
   */
  async function load(offset) {
    const query = { category: category.value || undefined, search: search.value, limit: PER_PAGE, offset };
    const { total, items: found } = await call("GET /v1/profiles/{name}/items", { name: profile.name, ...query });
    // The last item of the last page has been moved away.
    if (offset > 0 && found.length === 0) return load(offset - PER_PAGE);
    const end = offset + found.length;
    return [
      rows(
        found.map((item) => itemRow(page, profile, item, coverage.currency, places)),
        empty(`No ${noun.toLowerCase()} here`, "Try another category, or another name."),
      ),
      h(
        "div",
        { class: "split", hidden: total <= PER_PAGE },
        h("p", { class: "muted small" }, `${offset + 1} to ${end} of ${total.toLocaleString("en")}`),
        actions(
          h("button", { type: "button", disabled: offset === 0, onclick: () => turnTo(offset - PER_PAGE) }, "Previous"),
          h("button", { type: "button", disabled: end === total, onclick: () => turnTo(end) }, "Next"),
        ),
      ),
    ];
  }

  /** @param {string} name */
  async function open(name) {
    [category.value, search.value] = [name, ""];
    await filter();
    category.focus();
  }

  await turnTo(Number(picked.offset ?? 0));
  const element = section(
    { title: `${noun} behind it`, intro: "All that you have imported, the largest first." },
    h("div", { class: "fields" }, field("Category", category), field("Find by name", search)),
    list,
  );
  element.classList.add("items");
  return { element, open };
}

/**
 * @param {Page} page
 * @param {ProfileView} profile
 * @param {Item} item
 * @param {string | null} currency
 * @param {string[]} places
 */
function itemRow(page, profile, item, currency, places) {
  const about = `${item.name}, ${item.category}`;
  const corrected = item.reason === "correction";

  function move() {
    const to = select({ name: "category" }, places.map(placeOption), item.category);
    // A site's other pages may be in a withheld category, so they stay unless the owner says so.
    const whole = checkbox("whole", false);
    page.ask({
      title: ["Move ", foreign(item.name)],
      body: [
        item.why,
        field(`Count these ${eventsOf(item)} under`, to),
        option(whole, "Also move what it has in other categories"),
        "Ignored items are not counted. Your choice also applies to later imports.",
      ],
      verb: "Move",
      work() {
        const only = whole.checked ? null : item.original;
        return call("PUT /v1/profiles/{name}/corrections", { name: profile.name, body: { name: item.name, kind: item.kind, category: to.value, only } });
      },
      done: "Moved. Refresh the edition to put the change on sale.",
    });
  }

  async function undo() {
    const made = await call("GET /v1/profiles/{name}/corrections", { name: profile.name });
    // The narrowest correction is the one in force. The review makes "doubtful" and "ordinary" ones.
    const parts = made.filter(({ name, kind, category }) => name === item.name && kind === item.kind && category === item.category).map(({ only }) => only);
    const only = [item.original, "doubtful", "ordinary"].find((part) => parts.includes(part));
    await call("DELETE /v1/profiles/{name}/corrections", { name: profile.name, item: item.name, kind: item.kind, only });
  }

  const spent = item.spent && ` · ${item.spent}${currency === UNNAMED ? "" : ` ${currency}`}`;
  return row(
    [foreign(item.name), corrected && tag("moved by you", "good")],
    [[`${placeOption(page.picked.category === "tool" ? "tool" : item.category)[1]} · ${eventsOf(item)}`, spent]],
    corrected && button("Undo", () => page.act({ work: undo, done: "Your correction is undone." }), { about, style: "quiet" }),
    button("Move…", move, { about }),
  );
}
