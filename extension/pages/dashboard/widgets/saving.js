// What the owner takes out of the browser to keep.

import { button } from "../../../ui/controls.js";
import { h } from "../../../ui/dom.js";

const DOWNLOAD_MS = 60_000;

/**
 * Hand a file to the browser's own downloads, which needs no permission.
 * @param {string} name
 * @param {Blob} content
 */
export function download(name, content) {
  const href = URL.createObjectURL(content);
  h("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), DOWNLOAD_MS);
}

/**
 * A recovery key or a pairing code, which lines break only between its groups.
 * @param {string} text
 */
export function shownCode(text) {
  const copy = button("Copy", () => navigator.clipboard.writeText(text).then(() => (copy.textContent = "Copied")));
  return h("div", { class: "code" }, h("code", {}, text.split(/(?<=-)/).map((group) => h("span", {}, group))), copy);
}
