import { button, field, form, notice, textInput } from "../../../ui/controls.js";
import { expandable, h, prose } from "../../../ui/dom.js";
import { count, sum } from "../../../ui/format.js";
import { sentencesOf } from "../../../wallet/steps.js";
import { call } from "../../../wallet/api.js";
import { browserChoices } from "../importing/browsers.js";
import { added, dropZone } from "../importing/files.js";
import { section } from "../widgets/layout.js";
import { refreshing } from "../widgets/profiles.js";

/** @import { Page, View } from "../page.js" */

/** @type {View} */
export const importing = {
  title: "Import",
  intro: "Your data is read on this computer. The wallet keeps counts by day and site or merchant, and no addresses of pages, titles or search words.",
  async draw(page) {
    const [profiles, browsers] = await Promise.all([call("GET /v1/profiles"), call("GET /v1/sources").then(browserChoices)]);
    const latest = profiles.find(({ name }) => name === page.shared.profile);
    const { notes } = page.picked;

    async function importTicked() {
      if (!browsers.anyTicked()) return page.announce("Tick a browser first.");
      const { done, failed } = await browsers.run({ refresh: false });
      page.shared.profile = done[0]?.profile ?? page.shared.profile;
      const sentence = `Added ${count(sum(done.map((each) => each.added)), "visit")}.`;
      return failed ? page.announce(sentence) : page.finish(sentence);
    }

    return [
      notes && notice("info", h("strong", {}, "About that file: "), prose(notes)),
      latest && !latest.current && refreshing(page, latest),
      section(
        { title: "Browsers on this computer" },
        browsers.element,
        browsers.anyFound && h("p", {}, button("Import the ticked browsers", () => page.attempt(importTicked), { style: "primary" })),
      ),
      section({ title: "Files" }, dropZone(page), byPath(page)),
    ];
  },
};

/** @param {Page} page */
function byPath(page) {
  const place = textInput("path");
  async function submit() {
    const imported = await call("POST /v1/imports", { body: { path: place.value.trim() } });
    page.shared.profile = imported.profile;
    page.picked = { notes: [imported.file, imported].flatMap(sentencesOf).join(" ") };
    await page.finish(added(imported));
  }
  return expandable(
    "A folder or a very large file",
    form(() => page.attempt(submit), { class: "fields" }, field("Full path on this computer", place), h("button", {}, "Import from there")),
  );
}
