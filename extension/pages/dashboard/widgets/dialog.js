// A question that must be answered before the page can be used again.

import { attempts, form } from "../../../ui/controls.js";
import { actions, h } from "../../../ui/dom.js";

/**
 * @import { Child } from "../../../ui/dom.js"
 * @typedef {object} Question
 * @property {Child | Child[]} title
 * @property {Child[]} body A string is a paragraph.
 * @property {string | HTMLButtonElement} verb What agreeing does, for its button, or the button itself.
 * @property {boolean} [grave] It loses something, or gives something away.
 * @property {boolean} [told] There is nothing to cancel.
 */

/**
 * @template T
 * @param {HTMLElement} parent The question goes when this does, as on locking.
 * @param {Question & {work: () => Promise<T>}} question `work` runs when the owner agrees. If it fails, they can try again.
 * @returns {Promise<{result: T} | null>} Null if it was not done.
 */
export function ask(parent, { title, body, verb, grave, told, work }) {
  const { element: errors, run } = attempts();
  const cancel = h("button", { type: "button", hidden: told, onclick: () => dialog.close() }, "Cancel");
  /** @type {Promise<{result: T} | null>} */
  let outcome = Promise.resolve(null);

  async function submit() {
    dialog.ariaBusy = "true";
    cancel.disabled = true;
    const working = work();
    outcome = working.then((result) => ({ result }), () => null);
    try {
      await working;
      dialog.close();
    } finally {
      dialog.ariaBusy = "false";
      cancel.disabled = false;
    }
  }

  /** @type {HTMLDialogElement} */
  const dialog = h(
    "dialog",
    { "aria-labelledby": "question", "aria-describedby": "question-body" },
    form(
      () => run(submit),
      { class: "stack" },
      h("h2", { id: "question" }, title),
      h(
        "div",
        { id: "question-body", class: "stack" },
        body.map((part) => (typeof part === "string" ? h("p", { class: "muted" }, part) : part)),
      ),
      errors,
      actions(cancel, typeof verb === "string" ? h("button", { class: grave ? "grave" : "primary" }, verb) : verb),
    ),
  );
  // Escape must not look like cancelling what is already under way.
  dialog.addEventListener("cancel", (event) => cancel.disabled && event.preventDefault());
  parent.append(dialog);
  // This focuses the first field, and where there is none, Cancel.
  dialog.showModal();
  return new Promise((resolve) => {
    dialog.addEventListener("close", () => {
      dialog.remove();
      resolve(outcome);
    });
  });
}

/**
 * Show something until the owner has taken note of it.
 * @param {HTMLElement} parent
 * @param {Question} news
 */
export const tell = (parent, news) => ask(parent, { ...news, told: true, work: async () => {} });
