// The controls with which the owner corrects how a statement is read. Only what they change is
// sent: the rest stays with the daemon to work out.

import { field, textInput } from "../../../ui/controls.js";
import { fill, h, stack } from "../../../ui/dom.js";
import { COLUMN_LABELS, DATE_ORDERS, OPTION_LABELS } from "../../../wallet/steps.js";
import { codeOf } from "../../../wallet/errors.js";

/** @import { Options, Summary } from "louver-api" */

/** @type {Record<string, Record<string, string> | null>} Each option's values. Null is free text. */
const VALUES = {
  spending: { negative: "negative", positive: "positive" },
  currency: null,
  date_order: DATE_ORDERS,
  decimal_mark: { point: "point", comma: "comma" },
  amounts: { units: "units", cents: "cents" },
  encoding: null,
};
// Amounts are in one column, or in two.
/** @type {Record<string, string[]>} */
const EXCLUDED = { amount: ["debit", "credit"], debit: ["amount"], credit: ["amount"] };
const CORRECTABLE = ["ambiguous_statement", "bad_option", "unknown_format"];
// A file that could not be read has given no headings, so its columns are offered by number.
const NUMBERED_COLUMNS = 30;

/** @param {() => void} changed */
export function corrections(changed) {
  const options = Object.entries(VALUES).map(([name, values]) =>
    values ? h("select", { name, onchange: changed }) : textInput(name, { required: false, onchange: changed, onkeydown: applyOnEnter }),
  );
  const columns = Object.keys(COLUMN_LABELS).map((role) => h("select", { name: role, onchange: () => assign(role) }));
  const columnFields = h(
    "fieldset",
    { class: "grid" },
    h("legend", {}, "Columns"),
    columns.map((control) => field(COLUMN_LABELS[control.name], control)),
  );
  const element = h(
    "details",
    { hidden: true },
    h("summary", {}, "Correct the columns, signs or currency"),
    stack(
      h("div", { class: "grid" }, options.map((control) => field(OPTION_LABELS[control.name], control))),
      columnFields,
    ),
  );
  let hasBeenRead = false;

  /** @param {string} role Its column, and the roles that it excludes, are taken from the others. */
  function assign(role) {
    const column = columns.find(({ name }) => name === role)?.value;
    for (const other of columns) {
      if (column && other.name !== role && (other.value === column || EXCLUDED[role]?.includes(other.name))) other.value = "";
    }
    changed();
  }

  /**
   * @param {string[]} headings
   * @param {Options} used The options with which the file was read.
   */
  function list(headings, used) {
    const names = Object.fromEntries(headings.map((heading, i) => [`${i + 1}`, heading ? `${i + 1}: ${heading}` : `column ${i + 1}`]));
    for (const control of columns) listIn(control, names, used.columns?.[control.name]);
    for (const control of options) {
      const value = used[/** @type {Exclude<keyof Options, "columns">} */ (control.name)];
      if (control instanceof HTMLSelectElement) listIn(control, VALUES[control.name] ?? {}, value);
      else control.placeholder = automatic(value);
    }
    columnFields.hidden = headings.length === 0;
    element.hidden = false;
  }

  return {
    element,

    /** What the owner has corrected, as JSON, if anything. */
    chosen() {
      const [given, roles] = [filled(options), filled(columns)];
      if (given.length + roles.length === 0) return undefined;
      return JSON.stringify({ ...Object.fromEntries(given), columns: Object.fromEntries(roles) });
    },

    /** @param {Summary} summary */
    show({ preview, notices = [] }) {
      // A table of visits has no preview, but its notes may ask about its dates or encoding.
      if (!preview && !notices.some(({ step }) => step?.action.name === "set_options")) return;
      list(preview?.headings ?? [], preview?.options ?? {});
      hasBeenRead = true;
      element.open ||= Boolean(preview?.uncertain);
    },

    /** @param {unknown} error Why the file could not be read. */
    offerAfter(error) {
      if (hasBeenRead || !CORRECTABLE.includes(codeOf(error) ?? "")) return;
      list(Array(NUMBERED_COLUMNS).fill(""), {});
      element.open ||= codeOf(error) !== "unknown_format";
    },
  };
}

/** @param {(HTMLInputElement | HTMLSelectElement)[]} controls */
const filled = (controls) => controls.map(({ name, value }) => [name, value.trim()]).filter(([, value]) => value);

/** @param {string | null} [found] */
const automatic = (found) => (found ? `${found} (automatic)` : "Automatic");

/**
 * @param {HTMLSelectElement} control
 * @param {Record<string, string>} choices
 * @param {string | null} [used]
 */
function listIn(control, choices, used) {
  const before = control.value;
  const all = [["", automatic(before || !used ? null : choices[used])], ...Object.entries(choices)];
  fill(control, all.map(([value, words]) => h("option", { value, selected: value === before }, words)));
}

/**
 * Enter would import the file before the owner has seen the effect of what they typed.
 * @param {KeyboardEvent & {target: HTMLInputElement}} event
 */
function applyOnEnter(event) {
  if (event.key !== "Enter") return;
  event.preventDefault();
  event.target.dispatchEvent(new Event("change"));
}
