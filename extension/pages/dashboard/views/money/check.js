// Asking the mints about every coin and token, and saying what came of it.

import { count, money, siteName } from "../../../../ui/format.js";
import { call } from "../../../../wallet/api.js";
import { WalletError } from "../../../../wallet/errors.js";

/** @import { Coins, Recovery } from "../../../../wallet/types.js" */

export async function checkWithMints() {
  /** @type {Recovery} */
  const { waiting, dropped, found, renewed, problems } = await call("POST", "/v1/ecash/recover", { check: true });
  const gains = [...told(found, "was found, and is in your balance"), ...told(renewed, "was renewed")];
  const troubles = [...told(dropped, "was spent already, and has left your balance"), ...problems];
  if (troubles.length > 0) throw new WalletError("mint_problems", "The check found problems.", [...troubles, ...gains].join(" "));
  return [...gains, waiting > 0 ? `Still unsettled: ${count(waiting, "payment")}.` : "All is settled."].join(" ");
}

/**
 * @param {Coins[]} all
 * @param {string} what
 */
const told = (all, what) => all.map((coins) => `${money(coins.amount, coins)} at ${siteName(coins.mint)} ${what}.`);
