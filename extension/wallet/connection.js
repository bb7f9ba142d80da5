// The only code that touches the network. Nothing is sent before the daemon has proved itself.

import { WalletError } from "./errors.js";
import { isProven } from "./identity.js";

/** @import { Daemon } from "./identity.js" */

const HELLO_MS = 10_000;
const REPLY_MS = 600_000;

/**
 * @param {Daemon} daemon
 * @param {string | null} token
 * @param {string} method
 * @param {string} path
 * @param {unknown} [body]
 * @returns {Promise<any>} The decoded reply, or null if it is empty.
 */
export async function send(daemon, token, method, path, body) {
  await demandProof(daemon);
  const { status, text } = await exchange(daemon.port, token, method, path, body, REPLY_MS);
  const reply = text ? JSON.parse(text) : null;
  if (status < 400) return reply;
  throw new WalletError(reply.error.code, reply.error.message, reply.error.advice, status);
}

/** @param {Daemon} daemon */
async function demandProof(daemon) {
  const challenge = crypto.randomUUID();
  const { text } = await exchange(daemon.port, null, "POST", "/v1/hello", { challenge }, HELLO_MS);
  if (!(await isProven(text, daemon, challenge))) {
    throw new WalletError(
      "wrong_daemon",
      `The program on port ${daemon.port} is not this wallet. No secret was sent to it.`,
      "Check the pairing code, and that `louver serve` runs on that port.",
    );
  }
}

/**
 * @param {number} port
 * @param {string | null} token
 * @param {string} method
 * @param {string} path
 * @param {unknown} body
 * @param {number} timeoutMs
 */
async function exchange(port, token, method, path, body, timeoutMs) {
  try {
    // Not "localhost": that can mean ::1, where another program may hold the same port.
    const response = await fetch(`http://127.0.0.1:${port}${path}`, {
      method,
      headers: {
        "Content-Type": "application/json",
        ...(token && { Authorization: `Bearer ${token}` }),
      },
      body: body === undefined ? undefined : JSON.stringify(body),
      cache: "no-store",
      credentials: "omit",
      redirect: "manual",
      signal: AbortSignal.timeout(timeoutMs),
    });
    return { status: response.status, text: await response.text() };
  } catch {
    throw new WalletError("no_daemon", `Nothing answers on port ${port}.`, "Run `louver serve`.");
  }
}
