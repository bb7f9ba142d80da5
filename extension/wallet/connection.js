// The only code that touches the network. Nothing is sent before the daemon has proved itself.

import { adviceOf } from "./steps.js";
import { WalletError } from "./errors.js";
import { isProven } from "./identity.js";
import { requestFor } from "./routes.js";

/**
 * @import { Daemon } from "./identity.js"
 * @import { Inputs, Reply, Route } from "./routes.js"
 */

const HELLO_MS = 10_000;
const REPLY_MS = 600_000;
const BYTES = "application/octet-stream";

/**
 * @template {Route} R
 * @param {Daemon} daemon
 * @param {string | null} token
 * @param {R} route
 * @param {Inputs<R>} inputs A body that is a file is sent as it is, and any other as JSON.
 * @returns {Promise<Reply<R>>} The decoded reply, a Blob if it is a file, or null if it is empty.
 */
export async function send(daemon, token, route, ...inputs) {
  await demandProof(daemon);
  const { status, text, file } = await exchange(daemon.port, token, requestFor(route, inputs[0]), REPLY_MS);
  const reply = file ?? (text ? JSON.parse(text) : null);
  if (status < 400) return reply;
  throw new WalletError(reply.error.code, reply.error.message, adviceOf(reply.error), status);
}

/** @param {Daemon} daemon */
async function demandProof(daemon) {
  const challenge = crypto.randomUUID();
  const { text } = await exchange(daemon.port, null, requestFor("POST /v1/hello", { body: { challenge } }), HELLO_MS);
  if (!(await isProven(text, daemon, challenge))) {
    throw new WalletError(
      "wrong_daemon",
      `The program on port ${daemon.port} is not this wallet. No secret was sent to it.`,
      "Check the pairing code, and that Louver runs on that port.",
    );
  }
}

/**
 * @param {number} port
 * @param {string | null} token
 * @param {ReturnType<typeof requestFor>} request
 * @param {number} timeoutMs
 */
async function exchange(port, token, { method, path, body }, timeoutMs) {
  try {
    // Not "localhost": that can mean ::1, where another program may hold the same port.
    const response = await fetch(`http://127.0.0.1:${port}${path}`, {
      method,
      headers: {
        "Content-Type": body instanceof Blob ? BYTES : "application/json",
        ...(token && { Authorization: `Bearer ${token}` }),
      },
      body: body === undefined || body instanceof Blob ? body : JSON.stringify(body),
      cache: "no-store",
      credentials: "omit",
      redirect: "manual",
      signal: AbortSignal.timeout(timeoutMs),
    });
    const isFile = response.ok && response.headers.get("Content-Type") === BYTES;
    const file = isFile ? await response.blob() : null;
    return { status: response.status, text: file ? "" : await response.text(), file };
  } catch {
    throw new WalletError("no_daemon", `Nothing answers on port ${port}.`, "Run `louver start`.");
  }
}
