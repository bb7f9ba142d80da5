import { h } from "../../../ui/dom.js";
import { call } from "../../../wallet/api.js";
import { empty } from "../widgets/layout.js";
import { exposure } from "./ledger/exposure.js";
import { sales } from "./ledger/sales.js";

/** @import { Shown } from "../types.js" */

/** @type {import("../page.js").View} */
export const ledger = {
  title: "Ledger",
  intro: "What you were really paid, and exactly what it bought.",
  async draw(page) {
    /** @type {Shown[]} */
    const shown = await call("GET", "/v1/exposure");
    if (shown.length === 0) {
      const next = ["A sale appears here once it is paid. Offers wait in your ", h("a", { href: "#inbox" }, "inbox"), "."];
      return [empty("You have sold nothing", next)];
    }
    const brokers = [...new Set(shown.flatMap(({ origin }) => origin ?? []))];
    return [exposure(shown), await sales(page, brokers)];
  },
};
