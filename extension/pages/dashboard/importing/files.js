// Importing a file that the owner picks or drops. Its bytes go to the daemon, which reads them in
// memory. Nothing is stored until the owner has seen how it was understood.

import { button, errorNotice, notice } from "../../../ui/controls.js";
import { fill, foreign, h, prose } from "../../../ui/dom.js";
import { count } from "../../../ui/format.js";
import { sentencesOf } from "../../../wallet/steps.js";
import { call } from "../../../wallet/api.js";
import { WalletError } from "../../../wallet/errors.js";
import { corrections } from "./corrections.js";
import { currencyQuestion } from "./currency.js";
import { understood } from "./understood.js";

/**
 * @import { Imported } from "louver-api"
 * @import { Page } from "../page.js"
 */

const LARGEST_BYTES = 256 * 1024 * 1024; // The daemon's limit.

/** @param {Page} page */
export function dropZone(page) {
  /** @type {HTMLInputElement} */
  const picker = h("input", { type: "file", multiple: true, hidden: true, onchange: picked });
  function picked() {
    const files = [...(picker.files ?? [])];
    picker.value = "";
    return importFiles(page, files);
  }
  return h(
    "div",
    { class: "drop" },
    h("p", {}, h("strong", {}, "Drop a file here")),
    h("p", { class: "muted small" }, "A bank statement, a Google Takeout, a history, or an archive of your posts."),
    button("Choose a file…", () => picker.click()),
    picker,
  );
}

/**
 * Take files that are dropped anywhere, where the browser would leave the page to show them.
 * @param {() => Page | null} current The page to import into. Null while none can.
 * @param {AbortSignal} signal
 */
export function acceptDrops(current, signal) {
  /** @param {DragEvent} event */
  function handle(event) {
    if (!event.dataTransfer?.types.includes("Files")) return;
    event.preventDefault();
    const page = document.querySelector("dialog[open]") ? null : current();
    document.body.classList.toggle("dragging", Boolean(page) && event.type === "dragover");
    if (page && event.type === "drop") importFiles(page, [...event.dataTransfer.files]);
  }
  for (const type of /** @type {const} */ (["dragover", "dragleave", "drop"])) addEventListener(type, handle, { signal });
}

/** @param {Imported} imported */
export function added({ profile, added: number, repeated }) {
  return `Added ${count(number, "entry", "entries")} to ${profile}${repeated ? `, which had the other ${repeated}` : ""}.`;
}

/**
 * @param {Page} page
 * @param {File[]} files
 */
async function importFiles(page, files) {
  if (!(await page.mayDropEdits())) return;
  for (const file of files) await importFile(page, file);
}

/**
 * @param {Page} page
 * @param {File} file
 */
function importFile(page, file) {
  const agree = h("button", { class: "primary", disabled: true }, "Import");
  const reading = h("div", { class: "stack reading" }, h("progress", { "aria-label": "Reading the file" }));
  const currency = currencyQuestion();
  const controls = corrections(preview);
  let isReading = false;
  /** @type {string | undefined | null} The options of the latest reading. Null before the first. */
  let previewed = null;

  // One reading at a time: each costs the daemon a process, and only the latest matters.
  async function preview() {
    // A text field reports its change again when it is left, as by a click on Import.
    if (isReading || previewed === controls.chosen()) return;
    isReading = agree.disabled = true;
    reading.ariaBusy = "true";
    while (previewed !== controls.chosen()) await read((previewed = controls.chosen()));
    isReading = false;
    reading.ariaBusy = "false";
  }

  /** @param {string | undefined} asked */
  async function read(asked) {
    const isOutdated = () => asked !== controls.chosen();
    try {
      await checkReadable(file);
      const summary = await call("POST /v1/imports/preview", { file: file.name, options: asked, body: file });
      await currency.askAbout(summary);
      if (isOutdated()) return;
      const tone = summary.preview?.uncertain ? "warning" : "info";
      fill(reading, understood(summary), sentencesOf(summary).map((note) => notice(tone, prose(note))));
      controls.show(summary);
      agree.disabled = summary.counted === 0;
    } catch (error) {
      if (isOutdated()) return;
      fill(reading, h("div", { role: "alert" }, errorNotice(error)));
      currency.element.hidden = true;
      controls.offerAfter(error);
    }
  }

  async function upload() {
    const { profile, counted } = currency.answer();
    const imported = await call("POST /v1/imports/upload", { file: file.name, options: controls.chosen(), profile, body: file });
    const name = imported.profile;
    if (counted) await call("PUT /v1/profiles/{name}/spending-currency", { name, body: { currency: counted } });
    if (page.shared.firstRun || (counted && currency.isFirstStatement())) await call("POST /v1/profiles/{name}/refresh", { name });
    page.shared.profile = name;
    page.picked = {};
    return imported;
  }

  preview();
  return page.ask({ title: ["Import ", foreign(file.name)], body: [reading, currency.element, controls.element], verb: agree, work: upload, done: added });
}

/**
 * A failed upload would look like a daemon that has stopped, so its usual causes are named first.
 * @param {File} file
 */
async function checkReadable(file) {
  const byPath = "Give its path under Import, in “A folder or a very large file”.";
  if (file.size > LARGEST_BYTES) throw new WalletError("file_too_large", "That file is larger than 256 MB.", byPath);
  await file.slice(0, 1).arrayBuffer().catch(() => {
    throw new WalletError("unreadable_file", "The browser cannot read that. It may be a folder, or have changed.", byPath);
  });
}
