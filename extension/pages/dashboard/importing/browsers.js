// Importing the browsers on this computer. The daemon reads each history from the disk itself.

import { errorNotice } from "../../../ui/controls.js";
import { fill, foreign, h, prose } from "../../../ui/dom.js";
import { count, when } from "../../../ui/format.js";
import { sentencesOf } from "../../../wallet/steps.js";
import { call, troubleOf } from "../../../wallet/api.js";
import { checkbox, option } from "../widgets/inputs.js";
import { empty, tag } from "../widgets/layout.js";

/** @import { BrowserProfile, Imported, Source } from "louver-api" */

/**
 * The browsers to tick, and `run`, which imports the ticked ones and shows its progress.
 * @param {Source[]} sources What has been imported already.
 */
export async function browserChoices(sources) {
  const found = await call("GET /v1/browsers");
  // Only the one in use is ticked at first: another profile may be another person's.
  const choices = found.map((browser, i) =>
    choice(browser, sources.some(({ path }) => path === browser.path), i === 0 && sources.length === 0),
  );
  const follow = checkbox("follow", true);
  const progress = h("div", { class: "progress", role: "status" });
  const ticked = () => choices.filter(({ box }) => box.checked);
  const fields = h(
    "fieldset",
    { class: "stack", "aria-label": "Browsers on this computer" },
    h("div", { class: "choices" }, choices.map(({ element }) => element)),
    option(follow, "Keep them up to date", "New visits are added while the wallet is unlocked."),
  );

  /**
   * One that fails shows why, and the others go on.
   * @param {{refresh: boolean}} options Whether to put what is imported on sale at once.
   */
  async function run({ refresh }) {
    const chosen = ticked();
    /** @type {Imported[]} */
    const done = [];
    fields.disabled = true;
    try {
      for (const [i, each] of chosen.entries()) {
        // The daemon reports nothing until a history is read, so a single one has no fraction.
        const bar = h("progress", { max: chosen.length, value: i > 0 && i, "aria-label": "Importing" });
        fill(progress, h("p", {}, `Reading ${each.browser.browser}, ${i + 1} of ${chosen.length}. A long history can take a minute.`), bar);
        const imported = await each.read({ refresh, follow: follow.checked });
        if (imported) done.push(imported);
      }
    } finally {
      fields.disabled = false;
      fill(progress);
    }
    return { done, failed: chosen.length - done.length };
  }

  const element =
    found.length > 0
      ? h("div", {}, fields, progress)
      : empty("No browser history was found", "Export it from your browser, or get a Google Takeout, and add the file below.");
  return { element, run, anyFound: found.length > 0, anyTicked: () => ticked().length > 0 };
}

/**
 * @param {BrowserProfile} browser
 * @param {boolean} imported
 * @param {boolean} suggested
 */
function choice(browser, imported, suggested) {
  const box = checkbox("browser", suggested);
  const state = h("span", {}, imported && tag("imported", "good"));
  const failure = h("div", { role: "alert" });

  /** @param {{refresh: boolean, follow: boolean}} options */
  async function read(options) {
    fill(failure);
    fill(state, tag("reading…"));
    try {
      const result = await call("POST /v1/imports", { body: { path: browser.path, ...options } });
      fill(state, tag(count(result.file.counted, "visit"), "good"));
      fill(failure, sentencesOf(result.file).map((note) => h("p", { class: "muted small" }, prose(note))));
      return result;
    } catch (error) {
      fill(state, tag("not imported", "bad"));
      if (troubleOf(error)) throw error;
      fill(failure, errorNotice(error));
      return null;
    } finally {
      box.checked = false;
    }
  }
  const name = h("span", {}, `${browser.browser}: `, foreign(browser.name));
  const element = h("div", {}, option(box, [name, state], `Last used ${when(browser.used)}`), failure);
  return { browser, box, element, read };
}
