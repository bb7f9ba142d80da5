import { call } from "../wallet/api.js";
import { attempts, button, mark, recheck } from "./controls.js";
import { h } from "./dom.js";

/** @import { Child } from "./dom.js" */

/**
 * The top of a page: the name, `children`, and the button that locks the wallet.
 * @param {Child[]} children
 */
export function masthead(...children) {
  const { element: errors, run } = attempts();
  const lock = () => run(() => call("POST /v1/lock").then(recheck));
  return h(
    "header",
    {},
    h(
      "div",
      { class: "masthead" },
      mark(),
      h("span", { class: "name" }, "Louver"),
      children,
      button("Lock", lock, { style: "quiet" }),
    ),
    errors,
  );
}
