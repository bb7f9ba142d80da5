// A broker for Louver's protocol, from SPEC.md and two standard libraries.

import { Aes128Gcm, CipherSuite, DhkemX25519HkdfSha256, HkdfSha256 } from "@hpke/core";
import { CompactSign, base64url, compactVerify, exportJWK, generateKeyPair, importJWK } from "jose";

/**
 * @typedef {object} Card
 * @property {string} id
 * @property {string} origin
 * @property {string} profile
 * @property {string[]} categories
 * @property {string} currency
 * @property {string} wallet_key
 *
 * @typedef {{signing: CryptoKeyPair, encryption: CryptoKeyPair}} Keys
 * @typedef {{name: string, amount: number, purpose: string, retention_days: number}} Terms
 */

const DAY = 24 * 3600;
const utf8 = new TextEncoder();

export const hpke = new CipherSuite({
  kem: new DhkemX25519HkdfSha256(),
  kdf: new HkdfSha256(),
  aead: new Aes128Gcm(),
});

/** @returns {Promise<Keys>} */
export async function makeKeys() {
  return { signing: await generateKeyPair("Ed25519"), encryption: await hpke.kem.generateKeyPair() };
}

/**
 * @param {Keys} keys
 * @param {Card} card
 * @param {Terms} terms
 */
export async function signOffer(keys, card, terms) {
  const { kty, crv, x } = await exportJWK(keys.signing.publicKey);
  const encryptionKey = await hpke.kem.serializePublicKey(keys.encryption.publicKey);
  const payload = {
    version: 1,
    ...terms,
    origin: card.origin,
    card: card.id,
    profile: card.profile,
    currency: card.currency,
    expires: Math.floor(Date.now() / 1000) + DAY,
    nonce: crypto.randomUUID(),
    encryption_key: base64url.encode(new Uint8Array(encryptionKey)),
  };
  return new CompactSign(utf8.encode(JSON.stringify(payload)))
    .setProtectedHeader({ alg: "Ed25519", typ: "louver-offer+jws", jwk: { kty, crv, x } })
    .sign(keys.signing.privateKey);
}

/** @param {string} offer */
export async function offerId(offer) {
  const digest = await crypto.subtle.digest("SHA-256", utf8.encode(offer));
  return Array.from(new Uint8Array(digest, 0, 16), (b) => b.toString(16).padStart(2, "0")).join("");
}

/**
 * The five checks of a release, in the specification's order.
 * @param {CryptoKey} recipientKey
 * @param {Card} card
 * @param {string} offer
 * @param {{offer: string, sealed: string}} release
 * @returns {Promise<{categories: string[], apparent: number[]}>}
 */
export async function openRelease(recipientKey, card, offer, release) {
  const id = await offerId(offer);
  demand(release.offer === id, "It names another offer.");

  const sealed = base64url.decode(release.sealed);
  const info = utf8.encode(`louver-release/1/${id}`);
  const signed = await hpke.open({ recipientKey, enc: sealed.slice(0, 32), info }, sealed.slice(32));

  const key = await importJWK({ kty: "OKP", crv: "Ed25519", x: card.wallet_key }, "Ed25519");
  const { payload, protectedHeader: header } = await compactVerify(new Uint8Array(signed), key, {
    algorithms: ["Ed25519"],
  });
  demand(header.typ === "louver-release+jws" && Object.keys(header).length === 2, "Wrong header.");

  const profile = JSON.parse(new TextDecoder().decode(payload));
  /** @type {number[]} */
  const shares = profile.apparent;
  demand(
    profile.version === 1 &&
      shares.length === card.categories.length &&
      shares.every((share) => Number.isInteger(share) && share >= 0) &&
      shares.reduce((sum, share) => sum + share) === 1_000_000,
    "It is not an apparent profile.",
  );

  demand(
    JSON.stringify([profile.offer, profile.origin, profile.profile, profile.categories]) ===
      JSON.stringify([id, card.origin, card.profile, card.categories]),
    "It was signed for another sale.",
  );
  return profile;
}

/**
 * @param {boolean} condition
 * @param {string} otherwise
 */
function demand(condition, otherwise) {
  if (!condition) throw new Error(`Bad release. ${otherwise}`);
}
