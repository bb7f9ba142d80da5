// Selling several categories as one.

import { button, field, textInput } from "../../../../ui/controls.js";
import { foreign } from "../../../../ui/dom.js";
import { list } from "../../../../ui/format.js";
import { call } from "../../../../wallet/api.js";
import { WalletError } from "../../../../wallet/errors.js";
import { several } from "../../widgets/inputs.js";
import { empty, row, rows, section } from "../../widgets/layout.js";

/**
 * @import { ProfileView } from "louver-api"
 * @import { Page } from "../../page.js"
 */

/**
 * A member that is not for sale is listed by itself, with a number if its group has its name.
 * @param {string} group
 * @param {string} member
 */
const nameAlone = (group, member) => (member === group ? `${member} 2` : member);

/**
 * @param {Page} page
 * @param {ProfileView} profile
 */
export function groups(page, profile) {
  const made = Object.entries(profile.groups);
  const grouped = new Set(made.flatMap(([group, members]) => [group, ...members.map((member) => nameAlone(group, member))]));
  const loose = profile.categories.filter((name) => !grouped.has(name));

  /** @param {string} name */
  const isWithheld = (name) => profile.rates[profile.categories.indexOf(name)] === null;

  /**
   * @param {string} group
   * @param {string[]} members
   */
  function lines(group, members) {
    const kept = members.filter((member) => isWithheld(group) || isWithheld(nameAlone(group, member)));
    const sold = members.filter((member) => !kept.includes(member));
    return [sold.length > 0 && foreign(list(sold)), kept.length > 0 && ["Not for sale: ", foreign(list(kept))]];
  }

  /** @param {[string, string[]][]} entries */
  const save = (entries) => call("PUT /v1/profiles/{name}/groups", { name: profile.name, body: { groups: Object.fromEntries(entries) } });

  /**
   * @param {string} [old] The group to change, if it is not a new one.
   * @param {string[]} [members]
   */
  function edit(old, members = []) {
    const name = textInput("group", { value: old });
    const categories = several("member", "Categories", [...members, ...loose], members);
    const others = made.filter(([group]) => group !== old);
    page.ask({
      title: old ? "Change the group" : "New group",
      body: [field("Name", name), categories.element],
      verb: "Save",
      work() {
        const group = name.value.trim();
        if (others.some(([other]) => other === group)) {
          throw new WalletError("bad_group", "Another group has that name.", "Choose a different one.");
        }
        return save([...others, [group, categories.ticked()]]);
      },
      done: "The group is saved.",
    });
  }

  /** @param {string} name */
  const split = (name) =>
    page.ask({
      title: ["Split up ", foreign(name), "?"],
      body: ["Later buyers will see each of its categories separately. What is not for sale stays so."],
      verb: "Split up",
      work: () => save(made.filter(([group]) => group !== name)),
      done: "The group is split up.",
    });

  return section(
    {
      title: "Groups",
      intro: "A buyer sees one share for a whole group. A category that is not for sale is left out of it.",
      tools: loose.length > 0 && button("New group…", () => edit()),
    },
    rows(
      made.map(([name, members]) =>
        row(
          foreign(name),
          lines(name, members),
          button("Change…", () => edit(name, members), { about: name }),
          button("Split up…", () => split(name), { about: name }),
        ),
      ),
      empty("No groups", "Each category is sold by itself. Group some to sell a coarser picture."),
    ),
  );
}
