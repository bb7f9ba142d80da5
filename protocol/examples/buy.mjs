// One purchase with broker.mjs. README.md, one folder up, says how to run it.

import { setTimeout } from "node:timers/promises";
import { makeKeys, openRelease, sharesOf, signOffer, verifyAcceptance } from "./broker.mjs";

const { LOUVER_URL, LOUVER_TOKEN, CASHU_TOKEN } = process.env;
const origin = "https://broker.example";
const terms = { name: "Example Research", purpose: "Audience statistics", retention_days: 30 };

/**
 * A real broker's page does this through the extension.
 * @param {string} call
 * @param {Record<string, unknown>} [fields]
 */
async function ask(call, fields) {
  const response = await fetch(`${LOUVER_URL}/v1/relay/${call}`, {
    method: "POST",
    headers: { Authorization: `Bearer ${LOUVER_TOKEN}` },
    body: JSON.stringify({ origin, ...fields }),
  });
  const reply = await response.json();
  if (reply.error) throw new Error(`${reply.error.message} ${reply.error.advice}`);
  return reply;
}

const keys = await makeKeys();
const card = await ask("card", { only: ["travel", "food"] });
const offer = await signOffer(keys, card, { ...terms, amount: card.full_price });
let status = await ask("offer", { offer });
while ((status.state === "offered" && !status.stale) || status.state === "accepted") {
  if (status.state === "accepted" && CASHU_TOKEN && (await verifyAcceptance(card, offer, status)).cashu) {
    status = await ask("pay", { offer: status.offer, token: CASHU_TOKEN });
  } else {
    await setTimeout(500);
    status = await ask("status", { offer: status.offer });
  }
}

const release = await ask("release", { offer: status.offer });
console.log(JSON.stringify(sharesOf(await openRelease(keys.encryption.privateKey, card, offer, release))));
