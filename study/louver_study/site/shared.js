// What the study's three pages have in common. All text is set as text, never as markup.

const RETRY_MS = 2000;
const REPLY_MS = 60_000;
const inMinutes = new Intl.NumberFormat("en", { style: "unit", unit: "minute", unitDisplay: "long" });

/** A refusal by the study, or a reason why a sale cannot go on. */
export class Refusal extends Error {
  /** @param {{code?: string, message: string, advice?: string}} refusal */
  constructor({ code = "", message, advice = "" }) {
    super(message);
    this.code = code;
    this.advice = advice;
  }
}

/** @param {string} id */
export const element = (id) => /** @type {HTMLElement} */ (document.getElementById(id));

/** @param {number} ms */
export const pause = (ms) => new Promise((resolve) => setTimeout(resolve, ms));

/** @param {number} share */
export const percent = (share) => `${(100 * share).toFixed(1)}%`;

/**
 * @param {string} tag
 * @param {string} className
 * @param {(Node | string)[]} children
 */
export function make(tag, className, ...children) {
  const made = Object.assign(document.createElement(tag), className ? { className } : {});
  made.append(...children);
  return made;
}

/**
 * Set the status line. The same text is not set twice, or a screen reader would repeat it.
 * @param {string} text
 */
export function tell(text) {
  if (element("news").textContent !== text) element("news").textContent = text;
}

/**
 * Say how long the mint's limit on requests lasts, and wait that long.
 * @param {number} seconds
 */
export function waitForMint(seconds) {
  const wait = seconds < 55 ? "less than a minute" : `about ${inMinutes.format(Math.round(seconds / 60))}`;
  tell(`The mint is busy, so your payment must wait ${wait}. Nothing is lost. Keep this page open.`);
  return pause(1000 * seconds);
}

/** @param {any} error */
export const tellError = (error) => tell(`${error.message} ${error.advice ?? ""}`);

/**
 * Call the study's server. Every call can be repeated, so it waits through restarts and busy times.
 * @param {string} call
 * @param {{body?: object, key?: string}} [options]
 * @returns {Promise<Response>}
 */
export async function request(call, { body, key } = {}) {
  const headers = new Headers({ "Content-Type": "application/json" });
  if (key) headers.set("Authorization", `Bearer ${key}`);
  const options = body ? { method: "POST", body: JSON.stringify(body), headers } : { headers };
  const before = element("news").textContent ?? "";
  for (;;) {
    const signal = AbortSignal.timeout(REPLY_MS);
    const response = await fetch(`api/${call}`, { ...options, signal }).catch(() => null);
    if (response && response.status < 500 && response.status !== 429) {
      tell(before);
      if (response.ok) return response;
      const reply = await response.json().catch(() => ({}));
      throw new Refusal(reply.error ?? { message: `The server answered ${response.status}.` });
    }
    // A proxy may send this header too, but only a payment waits for the mint.
    const seconds = call === "accept" ? Number(response?.headers.get("Retry-After")) : 0;
    if (seconds > 0) {
      await waitForMint(seconds);
    } else {
      tell("The study cannot answer just now. Nothing is lost, and this page keeps trying.");
      await pause(RETRY_MS * (1 + Math.random()));
    }
  }
}

/**
 * @param {string} call
 * @param {{body?: object, key?: string}} [options]
 * @returns {Promise<any>}
 */
export const server = async (call, options) => (await request(call, options)).json();
