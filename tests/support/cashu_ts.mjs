// cashu-ts as a payer and payee. It reads one JSON command, and prints the result. See mints.py.

import { readFileSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import { getEncodedToken, sumProofs, Wallet } from "@cashu/cashu-ts";

const { command, url, seed, ...given } = JSON.parse(readFileSync(0, "utf8"));
if (new URL(url).hostname !== "127.0.0.1") throw new Error("Only a loopback mint may be used.");

const wallet = new Wallet(url, { unit: "usd", bip39seed: seed && Buffer.from(seed, "hex") });
await wallet.loadMint();

const commands = {
  async pay({ amount }) {
    const quote = await wallet.createMintQuoteBolt11(2 * amount);
    while ((await wallet.checkMintQuoteBolt11(quote.quote)).state !== "PAID") await sleep(20);
    const held = await wallet.mintProofsBolt11(2 * amount, quote.quote);
    const { send } = await wallet.send(amount, held, { includeFees: true });
    return getEncodedToken({ mint: url, unit: "usd", proofs: send });
  },
  async receive({ token }) {
    return Number(String(sumProofs(await wallet.receive(token, { requireDleq: true }))));
  },
  async restore({ count }) {
    return (await wallet.restore(0, count)).proofs.map((proof) => proof.secret);
  },
};
console.log(JSON.stringify(await commands[command](given)));
