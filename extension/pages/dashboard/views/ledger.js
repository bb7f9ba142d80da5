import { h } from "../../../ui/dom.js";
import { call } from "../../../wallet/api.js";
import { empty } from "../widgets/layout.js";
import { knowledge } from "./ledger/knowledge.js";
import { sales } from "./ledger/sales.js";
import { unpaid } from "./ledger/unpaid.js";

/** @type {import("../page.js").View} */
export const ledger = {
  title: "Ledger",
  intro: "What you were really paid, and exactly what it bought.",
  async draw(page) {
    const known = await call("GET /v1/knowledge");
    if (known.length === 0) {
      const next = ["A sale appears here once it is paid. Offers wait in your ", h("a", { href: "#inbox" }, "inbox"), "."];
      return [empty("You have sold nothing", next), await unpaid()];
    }
    const buyers = [...new Set(known.flatMap(({ origin }) => origin ?? []))];
    return [knowledge(known), ...(await Promise.all([sales(page, buyers), unpaid()]))];
  },
};
