// The menu of views, with the number of things that wait in the inbox.

import { fill, h, svg } from "../../ui/dom.js";
import { poll } from "../../ui/gate.js";
import { call, troubleOf } from "../../wallet/api.js";

/** @import { View } from "./page.js" */

/** @type {Record<string, string>} Outlines on a grid of 20 by 20. */
const ICONS = {
  home: "M3 9.5l7-6.5 7 6.5M5 8v9h3.5v-5h3v5H15V8",
  inbox: "M3 11l2-7h10l2 7v5H3zM3 11h4l1 2h4l1-2h4",
  profile: "M4 3v14M4 6h12M4 10h6M4 14h9",
  import: "M10 3v9M6.5 8.5L10 12l3.5-3.5M3.5 13v4h13v-4",
  prices: "M3 3h7l7 7-7 7-7-7zM7 7h.01",
  privacy: "M10 2.5l6 2.5v5c0 3.5-2.5 6-6 7.5C6.5 16 4 13.5 4 10V5z",
  ledger: "M5 3h10v14H5zM8 7h4M8 10h4M8 13h2",
  money: "M2.5 5h15v10h-15zM10 8a2 2 0 100 4 2 2 0 000-4M5.5 10h.01M14.5 10h.01",
  rules: "M3 6l1.5 1.5L7 5M10 6h7M3.5 12.5l3 3M6.5 12.5l-3 3M10 14h7",
  access: "M6.5 10a3.5 3.5 0 100 7 3.5 3.5 0 000-7M9 11l7.5-7.5M14 6l2.5 2.5",
  wallet: "M4.5 9h11v8h-11zM7 9V6a3 3 0 016 0v3M10 12v2",
};

/**
 * @param {Record<string, View>} views
 * @param {AbortSignal} signal
 */
export function navigation(views, signal) {
  const waiting = h("span", { class: "waiting", hidden: true });
  const links = Object.entries(views).map(([name, { title }]) =>
    h(
      "a",
      { href: `#${name}` },
      svg("svg", { viewBox: "0 0 20 20", "aria-hidden": "true" }, svg("path", { d: ICONS[name] })),
      title,
      name === "inbox" && waiting,
    ),
  );

  async function countWaiting() {
    const { offers, sites } = await call("GET /v1/inbox");
    const number = offers.length + sites.length;
    waiting.hidden = number === 0;
    fill(waiting, String(number), h("span", { class: "unseen" }, " waiting"));
  }
  countWaiting().catch((error) => troubleOf(error) || console.error(error));
  poll(signal, countWaiting);

  /** @param {string} name The view that is open. */
  function mark(name) {
    for (const link of links) link.ariaCurrent = link.hash === `#${name}` ? "page" : null;
  }
  return { element: h("nav", { "aria-label": "Dashboard" }, links), mark };
}
