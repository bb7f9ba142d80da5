// The life of one view: drawing it, acting on the wallet, and drawing it again from the wallet's
// own state. All that a view remembers is in memory, and goes when the owner leaves it.

import { attempts, button, errorNotice } from "../../ui/controls.js";
import { fill, h } from "../../ui/dom.js";
import { ask } from "./widgets/dialog.js";
import { keepingFocus } from "./widgets/focus.js";

/**
 * @import { Child } from "../../ui/dom.js"
 * @import { Question } from "./widgets/dialog.js"
 * @typedef {{title: string, intro: string, draw: (page: Page) => Promise<Child[]>}} View
 * @typedef {{profile?: string, firstRun?: boolean}} Shared What holds for every view.
 */

/**
 * A change to the wallet, and the sentence that says what was done.
 * @template T
 * @typedef {{work: () => Promise<T>, done: string | ((result: T) => string)}} Change
 */

const NEWS_MS = 6000;

export class Page {
  /**
   * What the owner has picked in this view, which outlasts a redraw.
   * @type {Record<string, string | undefined>}
   */
  picked = {};

  /** Whether the screen holds changes that the wallet does not have yet. */
  hasEdits = () => false;

  #view;
  #leaving;
  #drawing = new AbortController();
  #attempts = attempts();
  #content = h("div", { class: "content" });
  #news = h("div", { class: "news", role: "status" });
  #newsTimer = 0;

  /**
   * @param {View} view
   * @param {Shared} shared
   * @param {AbortSignal} leaving
   */
  constructor(view, shared, leaving) {
    this.#view = view;
    this.#leaving = leaving;
    this.shared = shared;
    addEventListener("beforeunload", (event) => this.hasEdits() && event.preventDefault(), { signal: leaving });
    this.heading = h("h1", { tabindex: -1 }, view.title);
    this.element = h(
      "main",
      {},
      h("div", { class: "title" }, this.heading, h("p", { class: "muted" }, view.intro)),
      this.#attempts.element,
      this.#content,
      this.#news,
    );
  }

  /** Aborts when what is being drawn now leaves the screen. */
  get signal() {
    return AbortSignal.any([this.#leaving, this.#drawing.signal]);
  }

  async redraw() {
    this.#drawing.abort();
    this.#drawing = new AbortController();
    const { signal } = this;
    this.element.ariaBusy = "true";
    fill(this.#attempts.element);
    const children = await this.#view.draw(this).catch((error) => [
      errorNotice(error),
      h("p", {}, button("Try again", () => this.redraw())),
    ]);
    if (signal.aborted) return;
    keepingFocus(this.#content, this.heading, () => fill(this.#content, children));
    this.element.ariaBusy = "false";
  }

  /** Ask before anything that would lose the owner's edits. */
  async mayDropEdits() {
    if (!this.hasEdits()) return true;
    const question = { title: "Discard your changes?", body: ["They are not saved, so they do not apply to any sale."], verb: "Discard", grave: true };
    return Boolean(await ask(this.element, { ...question, work: async () => {} }));
  }

  /** @param {Page["picked"]} choice */
  pick(choice) {
    Object.assign(this.picked, choice);
    return this.redraw();
  }

  /**
   * Do something that needs no redraw, and show its failure.
   * @param {() => Promise<unknown>} work
   */
  attempt(work) {
    return this.#attempts.run(work);
  }

  /**
   * Change the wallet, and show it as it now is.
   * @template T
   * @param {Change<T>} change
   */
  act(change) {
    return this.attempt(async () => {
      const done = await make(change).catch(async (error) => {
        // No control may be left showing what did not happen.
        await this.redraw();
        throw error;
      });
      await this.finish(done);
    });
  }

  /** @param {string} done What has just been changed. */
  async finish(done) {
    await this.redraw();
    this.announce(done);
  }

  /**
   * As `act`, once the owner has answered a question. A failure leaves the question open.
   * @template T
   * @param {Question & Change<T>} question
   */
  async ask(question) {
    const done = await ask(this.element, { ...question, work: () => make(question) });
    if (done) await this.finish(done.result);
    return Boolean(done);
  }

  /** @param {string} sentence */
  announce(sentence) {
    fill(this.#news, h("p", {}, sentence));
    clearTimeout(this.#newsTimer);
    this.#newsTimer = setTimeout(() => fill(this.#news), NEWS_MS);
  }
}

/**
 * @template T
 * @param {Change<T>} change
 */
async function make({ work, done }) {
  const result = await work();
  return typeof done === "string" ? done : done(result);
}
