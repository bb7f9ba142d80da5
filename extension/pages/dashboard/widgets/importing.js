// Importing a file. The daemon reads it from the disk, so none of it passes through the browser.

import { field } from "../../../ui/controls.js";
import { foreign, h } from "../../../ui/dom.js";
import { count, when } from "../../../ui/format.js";
import { call } from "../../../wallet/api.js";
import { button, option, textInput } from "./inputs.js";

/**
 * @import { Page } from "../page.js"
 * @import { BrowserProfile, Imported } from "../types.js"
 */

/**
 * @param {Page} page
 * @param {string} [style]
 */
export function importButton(page, style) {
  const start = () => page.attempt(async () => choose(page, await call("GET", "/v1/browsers")));
  return button("Import…", start, { style });
}

/**
 * @param {Page} page
 * @param {BrowserProfile[]} browsers
 */
function choose(page, browsers) {
  const file = textInput("path", { oninput: () => radios.forEach((radio) => (radio.checked = radio.value === file.value)) });
  /** @type {HTMLInputElement[]} */
  const radios = browsers.map(({ path }) =>
    h("input", { type: "radio", name: "browser", value: path, onchange: () => (file.value = path) }),
  );
  const found = browsers.map(({ browser, name, used }, i) =>
    option(radios[i], [`${browser}: `, foreign(name)], `Last used ${when(used)}`),
  );
  page.ask(
    {
      title: "Import a history or a statement",
      body: [
        found.length > 0 && h("div", { class: "choices", role: "radiogroup", "aria-label": "Browsers on this computer" }, found),
        field("Full path of a history, a Takeout or a bank statement", file),
        "It is read on this computer. The wallet keeps counts by day and site or merchant, and no addresses of pages, titles or search words.",
      ],
      verb: "Import",
    },
    async () => {
      /** @type {Imported} */
      const { profile, added, repeated, file: read } = await call("POST", "/v1/imports", { path: file.value.trim() });
      page.shared.profile = profile;
      page.picked = {};
      // How a statement was read is for the owner to check, so it outlasts the announcement.
      if (read.notes.length > 0) page.picked.notes = read.notes.join(" ");
      return `Added ${count(added, "entry", "entries")} to ${profile}${repeated ? `, which had the other ${repeated}` : ""}.`;
    },
  );
}
