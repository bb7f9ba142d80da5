// Every page is wrapped in `gate`. It shows the page while the wallet is unlocked, and removes all
// of its content as soon as the wallet locks, stops or revokes this browser's pairing.

import { call, condition, troubleOf } from "../wallet/api.js";
import { refreshBadge } from "../wallet/badge.js";
import { pairFromFile } from "../wallet/pairing.js";
import { button, errorNotice, recheck } from "./controls.js";
import { fill } from "./dom.js";
import { screen, troubleScreen } from "./troubles.js";

const POLL_MS = 1000;

let holds = 0;

/**
 * @param {(signal: AbortSignal) => Promise<Node | Node[]>} page Builds the body's content, each
 *   time the wallet becomes ready. `signal` aborts when that content is taken away.
 * @param {(signal: AbortSignal) => Promise<Node | Node[]>} [creation] Builds it while there is no
 *   wallet yet.
 * @param {(screen: HTMLElement) => Node} [whileLocked] Builds an addition to the screen that unlocks.
 */
export function gate(page, creation, whileLocked) {
  /** @type {string | undefined} */
  let shown;
  let showing = new AbortController();
  let turn = Promise.resolve();

  async function check() {
    /** @type {string | undefined} */
    let state = "failed";
    try {
      if (holds > 0) return;
      const found = (state = await situation());
      if (found === shown || holds > 0) return;
      showing.abort();
      showing = new AbortController();
      if (found === "ready") show(await page(showing.signal));
      else if (found === "no_wallet" && creation) show(await creation(showing.signal));
      else {
        const trouble = await troubleScreen(found);
        if (found === "locked" && whileLocked) trouble.append(whileLocked(trouble));
        show(trouble);
      }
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
 * Keep the page as it is during `work`, which takes the wallet through states that nobody need see.
 * @template T
 * @param {() => Promise<T>} work
 */
export async function holdingGate(work) {
  holds += 1;
  try {
    return await work();
  } finally {
    holds -= 1;
    recheck();
  }
}

async function situation() {
  let found = await condition();
  if (found !== "ready" && found !== "locked" && (await pairFromFile())) found = await condition();
  return found === "locked" && !(await call("GET /v1/wallet")).exists ? "no_wallet" : found;
}

/**
 * Call `look` every so often until `signal` aborts. Use only routes that let an idle wallet lock,
 * such as the inbox: most keep it unlocked.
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
  const start = document.querySelector(".screen > form input, [autofocus]") ?? document.querySelector("h1");
  start?.focus();
}

/** @param {unknown} error */
function failureScreen(error) {
  return screen(
    "This could not be shown",
    "Nothing has been given away.",
    errorNotice(error),
    button("Try again", () => location.reload()),
  );
}
