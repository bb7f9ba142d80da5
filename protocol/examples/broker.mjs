// A broker for Louver's protocol, from SPEC.md and two standard libraries.

import { Aes128Gcm, CipherSuite, DhkemX25519HkdfSha256, HkdfSha256 } from "@hpke/core";
import { CompactSign, base64url, compactVerify, decodeJwt, exportJWK, generateKeyPair, importJWK } from "jose";

/**
 * @typedef {object} Card
 * @property {string} id
 * @property {string} origin
 * @property {string} profile
 * @property {string[]} categories
 * @property {string} currency
 * @property {string} wallet_key
 * @property {string[]} [stand_ins]
 *
 * @typedef {{categories: string[], apparent: number[], stand_ins?: string[], empty?: boolean}} Profile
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
 * How to pay, as the wallet signed it. A page that carries the status can change its other fields.
 * @param {Card} card
 * @param {string} offer
 * @param {{signed_acceptance?: string}} status
 * @returns {Promise<{cashu?: {unit: string, mints: string[]}, manual?: {instructions: string, reference: string}}>}
 */
export async function verifyAcceptance(card, offer, status) {
  const signed = await signedByWallet(status.signed_acceptance ?? "", card, "louver-acceptance+jws");
  const { acceptance } = signed;
  const terms = decodeJwt(offer);
  demand(
    signed.version === 1 && signed.offer === (await offerId(offer)) && signed.origin === terms.origin && card.id === terms.card,
    "It was signed for another sale.",
  );
  demand(acceptance.amount === terms.amount && acceptance.currency === terms.currency, "It names another price.");
  return acceptance;
}

/**
 * The checks of a release, in the specification's order.
 * @param {CryptoKey} recipientKey
 * @param {Card} card
 * @param {string} offer
 * @param {{offer: string, sealed: string}} release
 * @returns {Promise<Profile>}
 */
export async function openRelease(recipientKey, card, offer, release) {
  const id = await offerId(offer);
  demand(release.offer === id, "It names another offer.");

  const sealed = base64url.decode(release.sealed);
  const info = utf8.encode(`louver-release/1/${id}`);
  const signed = await hpke.open({ recipientKey, enc: sealed.slice(0, 32), info }, sealed.slice(32));

  const profile = await signedByWallet(new Uint8Array(signed), card, "louver-release+jws");
  /** @type {number[]} */
  const shares = profile.apparent;
  demand(
    profile.version === 1 &&
      [undefined, true, false].includes(profile.empty) &&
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

  const terms = decodeJwt(offer);
  demand(
    (profile.amount ?? terms.amount) === terms.amount &&
      (profile.currency ?? terms.currency) === terms.currency &&
      (!profile.stand_ins || !card.stand_ins || JSON.stringify(profile.stand_ins) === JSON.stringify(card.stand_ins)),
    "It states other terms.",
  );
  return profile;
}

/**
 * Each category's share of what was on sale. Stand-ins say nothing about the owner, and are left out.
 * An empty release has only stand-ins.
 * @param {Profile} profile
 */
export function sharesOf({ categories, apparent, stand_ins = [], empty }) {
  const sold = categories.flatMap((name, i) => (empty || stand_ins.includes(name) ? [] : [{ name, parts: apparent[i] ?? 0 }]));
  const total = sold.reduce((sum, { parts }) => sum + parts, 0) || 1;
  return Object.fromEntries(sold.map(({ name, parts }) => [name, parts / total]));
}

/**
 * The payload of a JWS of this type that the card's wallet signed.
 * @param {string | Uint8Array} jws
 * @param {Card} card
 * @param {string} type
 */
async function signedByWallet(jws, card, type) {
  const key = await importJWK({ kty: "OKP", crv: "Ed25519", x: card.wallet_key }, "Ed25519");
  const { payload, protectedHeader: header } = await compactVerify(jws, key, { algorithms: ["Ed25519"] });
  demand(header.typ === type && Object.keys(header).length === 2, "Wrong header.");
  return JSON.parse(new TextDecoder().decode(payload));
}

/**
 * @param {boolean} condition
 * @param {string} otherwise
 */
function demand(condition, otherwise) {
  if (!condition) throw new Error(`Not the wallet's answer. ${otherwise}`);
}
