// Builds elements from text. Nothing here parses markup, so no string can become an element.

/**
 * @typedef {Node | string | false | null | undefined} Child
 * @typedef {string | number | boolean | null | undefined | ((event: any) => unknown)} Value
 * @typedef {Record<string, Value>} Attributes
 */

/**
 * h("button", {class: "primary", onclick: save}, "Save"). A function is a listener, an attribute
 * named "--x" is a CSS variable, and attributes and children that are false or null are left out.
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Attributes} [attributes]
 * @param {(Child | Child[])[]} children
 */
export function h(tag, attributes = {}, ...children) {
  return build(document.createElement(tag), attributes, children);
}

/**
 * @template {keyof SVGElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Attributes} [attributes]
 * @param {(Child | Child[])[]} children
 */
export function svg(tag, attributes = {}, ...children) {
  return build(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);
}

/** @param {(Child | Child[])[]} children One above another. */
export const stack = (...children) => h("div", { class: "stack" }, ...children);

/** @param {(Child | Child[])[]} children Buttons, in a row. */
export const actions = (...children) => h("div", { class: "actions" }, ...children);

/**
 * @param {string} summary
 * @param {Child[]} content Hidden until the owner opens it.
 */
export const expandable = (summary, ...content) => h("details", {}, h("summary", {}, summary), content);

/**
 * Replace an element's children.
 * @param {Element} element
 * @param {(Child | Child[])[]} children
 */
export function fill(element, ...children) {
  element.replaceChildren(...children.flat().flatMap((child) => child || []));
}

// Controls, and what reorders or hides text. The joiners stay: Persian and emoji need them.
const DECEPTIVE = /(?![\u200c\u200d])[\p{Cc}\p{Cf}\p{Zl}\p{Zp}]/gu;
// Longer than any ordinary word: a path, an address or a key.
const LONG_WORD = /(\S{21,})/;

/**
 * Untrusted text, isolated so that it cannot reorder or cover the text around it.
 * @param {string} text
 */
export function foreign(text) {
  const plain = text.replace(/[\t\n\r ]+/g, " ").replace(DECEPTIVE, "\ufffd");
  if (!LONG_WORD.test(plain)) return h("bdi", {}, plain);
  // It may break anywhere, but first after a slash.
  return h("bdi", { class: "long" }, plain.split(/(?<=[/\\])(?=\w)/).flatMap((part, i) => [i > 0 && h("wbr"), part]));
}

/**
 * Sentences in which `this` is code, and a long word may be a stranger's.
 * @param {string} text
 * @returns {Child[]}
 */
export function prose(text) {
  /** @param {string} part */
  const words = (part) => part.split(LONG_WORD).map((piece, i) => (i % 2 ? foreign(piece) : piece));
  return text.split("`").flatMap((part, i) => (i % 2 ? [h("code", {}, part)] : /** @type {Child[]} */ (words(part))));
}

/**
 * @template {HTMLElement | SVGElement} T
 * @param {T} element
 * @param {Attributes} attributes
 * @param {(Child | Child[])[]} children
 */
function build(element, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) {
    if (value === false || value === null || value === undefined) continue;
    if (typeof value === "function") element.addEventListener(name.slice(2), value);
    // The content security policy forbids a `style` attribute.
    else if (name.startsWith("--")) element.style.setProperty(name, String(value));
    else element.setAttribute(name, value === true ? "" : String(value));
  }
  fill(element, ...children);
  return element;
}
