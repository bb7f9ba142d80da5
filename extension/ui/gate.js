// Every page is wrapped in `gate`. It shows the page while the wallet is unlocked, and removes all
// of its content as soon as the wallet locks, stops or revokes this browser's pairing.

import { condition, troubleOf } from "../wallet/api.js";
import { refreshBadge } from "../wallet/badge.js";
import { errorNotice } from "./controls.js";
import { fill, h } from "./dom.js";
import { screen, troubleScreen } from "./troubles.js";

const POLL_MS = 1000;

/**
 * @param {(signal: AbortSignal) => Promise<Node | Node[]>} page Builds the body's content, each
 *   time the wallet becomes ready. `signal` aborts when that content is taken away.
 */
export function gate(page) {
  /** @type {string | undefined} */
  let shown;
  let showing = new AbortController();
  let turn = Promise.resolve();

  async function check() {
    /** @type {string | undefined} */
    let state = "failed";
    try {
      const found = (state = await condition());
      if (found === shown) return;
      showing.abort();
      showing = new AbortController();
      show(await (found === "ready" ? page(showing.signal) : troubleScreen(found)));
    } catch (error) {
      showing.abort();
      // The wallet went away between the check and the page: the next check will say how.
      if (troubleOf(error)) state = undefined;
      else if (state !== shown) show(failureScreen(error));
    }
    shown = state;
    refreshBadge();
  }

  const queue = () => (turn = turn.then(check));
  addEventListener("louver-recheck", queue);
  queue().then(() => poll(new AbortController().signal, queue));
}

/**
 * Call `look` every so often until `signal` aborts. Use only routes that let an idle wallet lock.
 * @param {AbortSignal} signal
 * @param {() => Promise<unknown>} look
 */
export async function poll(signal, look) {
  for (;;) {
    await new Promise((resolve) => setTimeout(resolve, POLL_MS));
    if (signal.aborted) return;
    await look().catch((error) => troubleOf(error) || console.error(error));
  }
}

/** @param {Node | Node[]} content */
function show(content) {
  fill(document.body, content);
  /** @type {HTMLElement | null} */
  const start = document.querySelector(".screen > form input") ?? document.querySelector("h1");
  start?.focus();
}

/** @param {unknown} error */
function failureScreen(error) {
  return screen(
    "This could not be shown",
    "Nothing has been given away.",
    errorNotice(error),
    h("button", { type: "button", onclick: () => location.reload() }, "Try again"),
  );
}
