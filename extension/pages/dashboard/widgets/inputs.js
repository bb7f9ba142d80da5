// The dashboard's controls for choosing.

import { foreign, h } from "../../../ui/dom.js";

/** @import { Attributes, Child } from "../../../ui/dom.js" */

/**
 * @param {Attributes} attributes
 * @param {[string, string][]} options Each value, and its words.
 * @param {string} [chosen]
 */
export function select(attributes, options, chosen) {
  return h(
    "select",
    attributes,
    options.map(([value, words]) => h("option", { value, selected: value === chosen }, words)),
  );
}

/**
 * @param {HTMLInputElement} input A checkbox or a radio button.
 * @param {Child | Child[]} words
 * @param {Child} [remark]
 */
export function option(input, words, remark) {
  return h(
    "label",
    { class: "option" },
    input,
    h("span", {}, h("span", { class: "name" }, words), remark && h("span", { class: "muted small" }, remark)),
  );
}

/**
 * @param {string} name
 * @param {boolean} checked
 * @param {Attributes} [attributes]
 */
export const checkbox = (name, checked, attributes = {}) => h("input", { type: "checkbox", name, checked, ...attributes });

/**
 * Any number of many.
 * @param {string} name
 * @param {string} label
 * @param {string[]} values
 * @param {string[]} [chosen]
 */
export function several(name, label, values, chosen = []) {
  const boxes = values.map((value) => checkbox(name, chosen.includes(value), { value }));
  const element = h("fieldset", { class: "many" }, h("legend", {}, label), boxes.map((box) => option(box, foreign(box.value))));
  return { element, ticked: () => values.filter((_, i) => boxes[i].checked) };
}

/**
 * One of a few, side by side.
 * @param {string} label
 * @param {[string, Child][]} options Each value, and its words.
 * @param {string} chosen
 * @param {(value: string) => unknown} choose
 */
export function switcher(label, options, chosen, choose) {
  return h(
    "div",
    { class: "switcher", role: "group", "aria-label": label },
    options.map(([value, words]) =>
      h("button", { type: "button", "aria-pressed": String(value === chosen), onclick: () => choose(value) }, words),
    ),
  );
}
