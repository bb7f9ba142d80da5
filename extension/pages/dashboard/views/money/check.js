// Asking the mints about every coin and token, and saying what came of it.

import { count, money, siteName } from "../../../../ui/format.js";
import { call } from "../../../../wallet/api.js";
import { WalletError } from "../../../../wallet/errors.js";

/** @import { Found } from "louver-api" */

export async function checkWithMints() {
  const { waiting = 0, dropped = [], found = [], renewed = [], problems = [] } = await call("POST /v1/ecash/recover", { body: { check: true } });
  const gains = [...told(found, "was found, and is in your balance"), ...told(renewed, "was renewed")];
  const troubles = [...told(dropped, "was spent already, and has left your balance"), ...problems];
  if (troubles.length > 0) throw new WalletError("mint_problems", "The check found problems.", [...troubles, ...gains].join(" "));
  return [...gains, waiting > 0 ? `Still unsettled: ${count(waiting, "payment")}.` : "All is settled."].join(" ");
}

/**
 * @param {Found[]} all
 * @param {string} what
 */
const told = (all, what) => all.map((coins) => `${money(coins.amount, coins)} at ${siteName(coins.mint)} ${what}.`);
