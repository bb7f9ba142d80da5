// The files that a profile was imported from.

import { button, field } from "../../../../ui/controls.js";
import { foreign, h, prose } from "../../../../ui/dom.js";
import { count, dateName } from "../../../../ui/format.js";
import { call } from "../../../../wallet/api.js";
import { checkbox, option } from "../../widgets/inputs.js";
import { empty, row, rows, section, tag } from "../../widgets/layout.js";
import { importButton } from "../../widgets/profiles.js";

/**
 * @import { ProfileView, Source } from "louver-api"
 * @import { Page } from "../../page.js"
 */

const BROWSERS = ["chromium", "firefox", "safari"];
const UNITS = { browsing: "visit", spending: "purchase", posts: "post", manual: "item" };

/**
 * @param {Page} page
 * @param {ProfileView} profile
 */
export async function sources(page, profile) {
  const all = await call("GET /v1/sources");
  const unit = UNITS[profile.kind];
  return section(
    { title: "Sources", intro: "An entry that is in two sources counts once.", tools: importButton() },
    rows(
      all.filter((source) => source.profile === profile.name).map((source) => sourceRow(page, source, unit)),
      empty("No sources", "Import a browser's history or a bank statement to fill this profile."),
    ),
  );
}

/**
 * @param {Page} page
 * @param {Source} source
 * @param {string} unit
 */
function sourceRow(page, source, unit) {
  const { first, last, since, until, problem } = source;
  const about = source.path;
  const isOnDisk = /[\\/]/.test(source.path); // A picked or dropped file has only its name.

  function limit() {
    const [from, to] = [["since", since], ["until", until]].map(([name, value]) => h("input", { type: "date", name, value }));
    page.ask({
      title: "Count only some days",
      body: [
        h("div", { class: "fields" }, field("First day", from), field("Last day", to)),
        "Leave a day empty for no limit. The other days are kept, and can be counted again.",
      ],
      verb: "Save",
      work: () => call("PUT /v1/sources/{source}/dates", { source: source.id, body: { since: from.value || null, until: to.value || null } }),
      done: "The dates are saved.",
    });
  }

  const forget = () =>
    page.ask({
      title: "Forget this source?",
      body: [
        h("p", {}, h("code", {}, foreign(source.path))),
        "Its entries are erased from the wallet, unless another source has them. The file is not deleted, and your corrections stay. " +
          "The edition on sale changes when you refresh it.",
      ],
      verb: "Forget",
      grave: true,
      work: () => call("DELETE /v1/sources/{source}", { source: source.id }),
      done: "The source is forgotten.",
    });

  const follow = {
    work: () => call("PUT /v1/sources/{source}/followed", { source: source.id, body: { followed: !source.followed } }),
    done: source.followed ? "It is no longer kept up to date." : "It is kept up to date while the wallet is unlocked.",
  };
  const following = checkbox(`follow-${source.id}`, source.followed, {
    "aria-label": `Keep up to date: ${about}`,
    onchange: () => page.act(follow),
  });

  const limits = [since && ` from ${dateName(since, "short")}`, until && ` until ${dateName(until, "short")}`].filter(Boolean).join("");
  return row(
    [foreign(source.path.split(/[\\/]/).at(-1) ?? ""), tag(source.format)],
    [
      isOnDisk && foreign(source.path),
      [count(source.events, unit), first && last && `, ${dateName(first, "short")} to ${dateName(last, "short")}`],
      limits && h("strong", {}, `Counting ${count(source.counted, unit)}${limits}`),
      problem && h("span", { class: "problem" }, "Its last update failed: ", prose(problem)),
    ],
    isOnDisk && BROWSERS.includes(source.format) && option(following, "Keep up to date"),
    button("Dates…", limit, { about }),
    button("Forget…", forget, { about, style: "danger" }),
  );
}
