// Buttons, forms and notices.

import { troubleOf } from "../wallet/api.js";
import { WalletError } from "../wallet/errors.js";
import { fill, h, prose } from "./dom.js";
import { moneyDigits } from "./format.js";
import { sentencesOf } from "../wallet/steps.js";

/**
 * @import { Notice } from "louver-api"
 * @import { Attributes, Child } from "./dom.js"
 * @import { Currency } from "./format.js"
 */

const GUARD_MS = 1000;

/**
 * @param {"info" | "warning" | "error"} tone
 * @param {(Child | Child[])[]} children
 */
export const notice = (tone, ...children) => h("p", { class: `notice ${tone}` }, ...children);

/** @param {{ notices?: Notice[] }} reply */
export const warnings = (reply) => sentencesOf(reply).map((sentence) => notice("warning", prose(sentence)));

/** @param {unknown} error */
export function errorNotice(error) {
  if (error instanceof WalletError) {
    return notice("error", h("strong", {}, prose(error.message)), " ", prose(error.advice));
  }
  console.error(error);
  return notice("error", h("strong", {}, "Louver failed unexpectedly."), " Reload this page.");
}

/** A place for errors, and `run`, which does one thing at a time and shows its failure there. */
export function attempts() {
  const element = h("div", { role: "alert" });
  let busy = false;

  /** @param {() => Promise<unknown>} work */
  async function run(work) {
    if (busy) return;
    busy = true;
    fill(element);
    try {
      await work();
    } catch (error) {
      fill(element, errorNotice(error));
      if (troubleOf(error)) recheck();
    } finally {
      busy = false;
    }
  }
  return { element, run };
}

/** Make the gate look at the wallet now, as after locking it. */
export const recheck = () => dispatchEvent(new Event("louver-recheck"));

/**
 * @param {string} words
 * @param {() => unknown} onclick
 * @param {{about?: string, style?: string}} [options] `about` tells it from the others in a list.
 */
export function button(words, onclick, { about, style } = {}) {
  const label = about && `${words.replace("…", "")}: ${about}`;
  return h("button", { type: "button", class: style, "aria-label": label, onclick }, words);
}

/** @type {typeof button} */
export const guardedButton = (words, onclick, options) => guarded(button(words, onclick, options));

/** @type {WeakMap<Element, number>} */
const guards = new WeakMap();

/**
 * A control that gives something away. It is disabled for a moment when it appears and whenever
 * its window comes to the front, so that a click meant for something else cannot land on it.
 * @template {Element} Control
 * @param {Control} control
 */
export function guarded(control) {
  control.toggleAttribute("data-guarded", true);
  control.toggleAttribute("disabled", true);
  clearTimeout(guards.get(control));
  guards.set(control, setTimeout(() => control.removeAttribute("disabled"), GUARD_MS));
  return control;
}

addEventListener("focus", () => document.querySelectorAll("[data-guarded]").forEach(guarded));

/**
 * @param {string} label
 * @param {HTMLElement} control
 */
export const field = (label, control) => h("label", { class: "field" }, h("span", {}, label), control);

/**
 * @param {string} name
 * @param {Attributes} [attributes]
 */
export function textInput(name, attributes = {}) {
  return h("input", { name, autocomplete: "off", spellcheck: "false", required: true, ...attributes });
}

/**
 * Text, as a number field would pass money through a float. Read it with `parseMoney`.
 * @param {string} name
 * @param {Currency} currency
 * @param {number} [amount]
 * @param {Attributes} [attributes]
 */
export function moneyInput(name, currency, amount, attributes = {}) {
  const value = amount === undefined ? "" : moneyDigits(amount, currency);
  return textInput(name, { class: "amount", inputmode: "decimal", value, ...attributes });
}

/**
 * @param {string} instructions How to pay the owner outside the wallet.
 * @param {number} rows
 */
export const instructionsInput = (instructions, rows) =>
  h("textarea", { name: "instructions", rows, autocomplete: "off", spellcheck: "false" }, instructions);

/**
 * @param {() => unknown} submit
 * @param {Attributes} attributes
 * @param {(Child | Child[])[]} children
 */
export function form(submit, attributes, ...children) {
  /** @param {Event} event */
  function onsubmit(event) {
    event.preventDefault();
    submit();
  }
  return h("form", { ...attributes, onsubmit }, ...children);
}

/**
 * A form with one button, which says that it is at work, and with a place for its failure.
 * @param {[string, string]} words The button's, at rest and at work.
 * @param {() => Promise<unknown>} work
 * @param {(Child | Child[])[]} children
 */
export function submitting([resting, working], work, ...children) {
  const { element: errors, run } = attempts();
  const button = h("button", { class: "primary" }, resting);
  function submit() {
    fill(button, working);
    return work().finally(() => fill(button, resting));
  }
  return form(() => run(submit), { class: "stack" }, ...children, errors, button);
}

/** @param {string} text A command to type in a terminal. */
export const command = (text) => h("code", { class: "command" }, text);

export const mark = () => h("img", { class: "mark", src: "/icons/mark.svg", alt: "" });
