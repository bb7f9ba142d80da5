// A list that grows a page at a time.

import { button } from "../../../../ui/controls.js";
import { h } from "../../../../ui/dom.js";

/**
 * @template T
 * @param {import("../../page.js").Page} page
 * @param {object} list
 * @param {string} list.more The words of the button.
 * @param {number} list.size
 * @param {(last: T | undefined, limit: number) => Promise<T[]>} list.read Those that come after `last`.
 * @param {(one: T) => HTMLElement} list.draw
 * @returns {Promise<HTMLElement[] | null>} Null if there is nothing to list.
 */
export async function paged(page, { more, size, read, draw }) {
  const list = h("ul", { class: "rows" });
  const earlier = h("p", {}, button(more, () => page.attempt(async () => focus(await extend()))));
  /** @type {T | undefined} */
  let last;

  /** Add a page, and return its first row. */
  async function extend() {
    const found = await read(last, size + 1);
    const added = found.slice(0, size).map(draw);
    list.append(...added);
    earlier.hidden = found.length <= size;
    last = found[size - 1];
    return added.at(0);
  }
  return (await extend()) ? [list, earlier] : null;
}

/** @param {HTMLElement | undefined} row */
function focus(row) {
  (row?.querySelector("summary") ?? (row && Object.assign(row, { tabIndex: -1 })))?.focus();
}
