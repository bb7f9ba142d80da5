import { earnings } from "./money/earnings.js";
import { mints } from "./money/mints.js";
import { outside } from "./money/outside.js";
import { balance } from "./money/balance.js";
import { withdrawals } from "./money/withdrawals.js";

/** @type {import("../page.js").View} */
export const money = {
  title: "Money",
  intro: "Brokers pay in ecash, which needs no account, or outside the wallet.",
  draw: (page) => Promise.all([balance, withdrawals, earnings, mints, outside].map((part) => part(page))),
};
