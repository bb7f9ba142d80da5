import { call } from "../wallet/api.js";
import { attempts, button, mark, recheck } from "./controls.js";
import { h } from "./dom.js";

/** @import { Child } from "./dom.js" */

/**
 * The top of a page: the name, `extra`, and the button that locks the wallet.
 * @param {{ extra?: Child, mayLock?: () => Promise<boolean> }} parts
 */
export function masthead({ extra, mayLock = async () => true }) {
  const { element: errors, run } = attempts();
  const lock = () => run(async () => (await mayLock()) && call("POST /v1/lock").then(recheck));
  return h(
    "header",
    {},
    h(
      "div",
      { class: "masthead" },
      mark(),
      h("span", { class: "name" }, "Louver"),
      extra,
      button("Lock", lock, { style: "quiet" }),
    ),
    errors,
  );
}
