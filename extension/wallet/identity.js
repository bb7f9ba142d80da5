// How the extension tells the owner's daemon from another program on its port. The daemon signs a
// fresh challenge and its port, with a key whose fingerprint came in the pairing code.

import { WalletError } from "./errors.js";

/** @typedef {{port: number, fingerprint: number[]}} Daemon */

const DEFAULT_PORT = 15688;
const FINGERPRINT_BYTES = 10;
const CROCKFORD = "0123456789ABCDEFGHJKMNPQRSTVWXYZ";
const CODE = new RegExp(`^([${CROCKFORD}]{24})(?:@([0-9]{1,5}))?$`);

/**
 * @param {string} code As the owner typed it.
 * @returns {Daemon}
 */
export function daemonOf(code) {
  const tidy = code.toUpperCase().replace(/[-\s]/g, "").replace(/O/g, "0").replace(/[IL]/g, "1");
  const match = CODE.exec(tidy);
  const port = Number(match?.[2] ?? DEFAULT_PORT);
  if (!match || port < 1 || port > 65535) {
    throw new WalletError(
      "bad_code",
      "That is not a pairing code, which has six groups of four letters and digits.",
      "Copy the whole code that `louver start` shows.",
    );
  }
  const bits = [...match[1]].map((digit) => CROCKFORD.indexOf(digit).toString(2).padStart(5, "0"));
  const bytes = (bits.join("").match(/.{8}/g) ?? []).map((byte) => parseInt(byte, 2));
  return { port, fingerprint: bytes.slice(0, FINGERPRINT_BYTES) };
}

/**
 * @param {string} reply Whatever answered the challenge.
 * @param {Daemon} daemon
 * @param {string} challenge
 */
export async function isProven(reply, { port, fingerprint }, challenge) {
  try {
    const proof = JSON.parse(reply);
    const raw = decode(proof.key);
    const digest = new Uint8Array(await crypto.subtle.digest("SHA-256", raw));
    if (!fingerprint.every((byte, i) => byte === digest[i])) return false;
    const key = await crypto.subtle.importKey("raw", raw, "Ed25519", false, ["verify"]);
    const statement = new TextEncoder().encode(`louver-daemon-proof-v1\n${port}\n${challenge}`);
    return await crypto.subtle.verify("Ed25519", key, decode(proof.signature), statement);
  } catch {
    return false;
  }
}

/** @param {string} base64url */
function decode(base64url) {
  const binary = atob(base64url.replace(/-/g, "+").replace(/_/g, "/"));
  return Uint8Array.from(binary, (char) => char.charCodeAt(0));
}
