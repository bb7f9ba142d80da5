// What the study's three pages have in common. All text is set as text, never as markup.

const RETRY_MS = 2000;
const REPLY_MS = 60_000;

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
    tell("The study cannot answer just now. Nothing is lost, and this page keeps trying.");
    await pause(RETRY_MS * (1 + Math.random()));
  }
}

/**
 * @param {string} call
 * @param {{body?: object, key?: string}} [options]
 * @returns {Promise<any>}
 */
export const server = async (call, options) => (await request(call, options)).json();
