import { notice } from "../../../ui/controls.js";
import { h, prose } from "../../../ui/dom.js";
import { call } from "../../../wallet/api.js";
import { balance } from "./money/balance.js";
import { earnings } from "./money/earnings.js";
import { mints, outside } from "./money/ways.js";
import { withdrawals } from "./money/withdrawals.js";

/** @type {import("../page.js").View} */
export const money = {
  title: "Money",
  intro: "Buyers pay in ecash, which needs no account, or outside the wallet.",
  draw: (page) => Promise.all([missingExtra, balance, withdrawals, earnings, mints, outside].map((part) => part(page))),
};

async function missingExtra() {
  if ((await call("GET /v1/ecash")).installed) return null;
  return notice(
    "warning",
    h("strong", {}, "Ecash is not installed, so it can be neither received nor withdrawn. "),
    prose("Run `pip install '.[ecash]'` in Louver's source folder, and start the wallet again."),
  );
}
