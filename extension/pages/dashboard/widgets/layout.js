// The parts that views are made of.

import { actions, h, stack } from "../../../ui/dom.js";

/** @import { Child } from "../../../ui/dom.js" */

/**
 * @param {{title: Child | Child[], intro?: Child | Child[], tools?: Child | Child[]}} head
 * @param {(Child | Child[])[]} children
 */
export function section({ title, intro, tools }, ...children) {
  return h(
    "section",
    { class: "stack" },
    h(
      "div",
      { class: "head" },
      h("div", {}, h("h2", { tabindex: -1 }, title), intro && h("p", { class: "muted" }, intro)),
      tools && actions(tools),
    ),
    ...children,
  );
}

/**
 * What stands in for a list that has nothing in it.
 * @param {string} title
 * @param {Child | Child[]} next The next step.
 * @param {Child[]} children
 */
export function empty(title, next, ...children) {
  return h("div", { class: "empty" }, h("p", {}, h("strong", {}, title)), h("p", { class: "muted" }, next), children);
}

/**
 * @param {HTMLElement[]} items
 * @param {HTMLElement} [otherwise]
 */
export const rows = (items, otherwise) => (items.length === 0 && otherwise) || h("ul", { class: "rows" }, items);

/**
 * @param {Child | Child[]} name
 * @param {(Child | Child[])[]} lines
 * @param {Child[]} controls
 */
export function row(name, lines, ...controls) {
  return h(
    "li",
    {},
    h(
      "div",
      { class: "about" },
      h("p", { class: "name" }, name),
      lines.map((line) => line && h("p", { class: "muted small" }, line)),
    ),
    controls.some(Boolean) && actions(controls),
  );
}

/**
 * A row that opens. Its content is built only then.
 * @param {Child | Child[]} name
 * @param {Child[]} line
 * @param {() => Child[]} content
 * @param {Child} [figure] At the row's end.
 */
export function folded(name, line, content, figure) {
  const about = h("span", { class: "about" }, h("span", { class: "name" }, name), h("span", { class: "muted small" }, line));
  const heading = h("summary", {}, about, figure);
  const details = h("details", {}, heading);
  function build() {
    if (details.childElementCount === 1) details.append(stack(content()));
  }
  // `toggle` comes a moment after the click, and the rows below would move twice.
  heading.addEventListener("click", build);
  details.addEventListener("toggle", build);
  return h("li", { class: "folded" }, details);
}

/**
 * @param {Child} words
 * @param {"plain" | "good" | "warning" | "bad"} [tone]
 */
export const tag = (words, tone = "plain") => h("span", { class: `tag ${tone}` }, words);

/** @param {[string, Child | Child[], Child?][]} entries A name, its value, and a remark on it. */
export function facts(entries) {
  return h(
    "dl",
    { class: "facts" },
    entries.map(([name, value, remark]) =>
      h("div", {}, h("dt", { class: "eyebrow" }, name), h("dd", {}, value), remark && h("dd", { class: "remark" }, remark)),
    ),
  );
}

/**
 * A table that may be wider than a narrow window, and then scrolls by keyboard too.
 * @param {string} label
 * @param {HTMLElement} table
 */
export const wide = (label, table) => h("div", { class: "wide", role: "group", "aria-label": label, tabindex: 0 }, table);
