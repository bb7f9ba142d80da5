// The guided first run. The step that is due is stored, so a first run that is closed resumes.

import { platform } from "../../../platform/index.js";
import { mark } from "../../../ui/controls.js";
import { h } from "../../../ui/dom.js";
import { acceptDrops } from "../importing/files.js";
import { Page } from "../page.js";
import { history, seeing } from "./history.js";
import { passphrase, recoveryKey } from "./keys.js";
import { payment } from "./payment.js";

/**
 * @import { Shared, View } from "../page.js"
 * @typedef {"passphrase" | "recovery" | "history" | "profile" | "payment"} StepName
 * @typedef {(step: StepName | null) => Promise<void>} Go Null ends the first run.
 * @typedef {(go: Go) => View} Step
 */

/** @type {Record<StepName, [string, Step]>} */
const STEPS = {
  passphrase: ["Passphrase", passphrase],
  recovery: ["Recovery key", recoveryKey],
  history: ["History", history],
  profile: ["Profile", seeing],
  payment: ["Payment", payment],
};

export const dueStep = () => /** @type {Promise<StepName | null | undefined>} */ (platform.load("first-run"));

/**
 * @param {StepName} first
 * @param {AbortSignal} signal
 * @param {() => Promise<void>} [ended] Shows what follows the last step.
 */
export async function firstRun(first, signal, ended) {
  /** @type {Shared} */
  const shared = { firstRun: true };
  const labels = Object.values(STEPS).map(([label]) => h("li", {}, h("span", {}, label)));
  let leaving = new AbortController();

  /** @param {StepName} name */
  async function open(name) {
    leaving.abort();
    leaving = new AbortController();
    const here = AbortSignal.any([signal, leaving.signal]);
    const page = new Page(STEPS[name][1](go), shared, here);
    acceptDrops(() => (name === "history" ? page : null), here);
    await page.redraw();
    const place = Object.keys(STEPS).indexOf(name);
    labels.forEach((label, i) => {
      label.ariaCurrent = i === place ? "step" : null;
      label.classList.toggle("done", i < place);
    });
    return page;
  }

  /** @type {Go} */
  async function go(name) {
    await platform.save("first-run", name);
    if (name === null) {
      leaving.abort();
      return ended?.();
    }
    const page = await open(name);
    element.replaceChild(page.element, element.children[1]);
    scrollTo(0, 0);
    page.heading.focus();
  }

  document.title = "Set up Louver";
  const header = h(
    "header",
    {},
    h("div", { class: "masthead" }, mark(), h("span", { class: "name" }, "Set up Louver")),
    h("ol", { class: "stepper", "aria-label": "Steps" }, labels),
  );
  const element = h("div", { class: "first-run" }, header, (await open(first)).element);
  return element;
}
