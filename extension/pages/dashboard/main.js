// The dashboard's frame. The address names a view and nothing else, since browsers keep addresses.

import { h } from "../../ui/dom.js";
import { gate } from "../../ui/gate.js";
import { masthead } from "../../ui/masthead.js";
import { navigation } from "./navigation.js";
import { Page } from "./page.js";
import { access } from "./views/access.js";
import { inbox } from "./views/inbox.js";
import { ledger } from "./views/ledger.js";
import { money } from "./views/money.js";
import { prices } from "./views/prices.js";
import { privacy } from "./views/privacy.js";
import { profile } from "./views/profile.js";
import { rules } from "./views/rules.js";

/** @import { View } from "./page.js" */

/** @type {Record<string, View>} */
const VIEWS = { inbox, profile, prices, privacy, ledger, money, rules, access };

gate(async (signal) => {
  const menu = navigation(VIEWS, signal);
  const shared = {};
  let leaving = new AbortController();

  function open() {
    const name = Object.keys(VIEWS).find((key) => location.hash === `#${key}`) ?? "inbox";
    leaving.abort();
    leaving = new AbortController();
    const page = new Page(VIEWS[name], shared, AbortSignal.any([signal, leaving.signal]));
    menu.mark(name);
    document.title = `${VIEWS[name].title} · Louver`;
    page.redraw();
    return page;
  }

  function navigate() {
    const page = open();
    frame.replaceChild(page.element, frame.children[1]);
    scrollTo(0, 0);
    page.heading.focus({ preventScroll: true });
  }

  const frame = h("div", { class: "frame" }, menu.element, open().element);
  addEventListener("hashchange", navigate, { signal });
  return [masthead(), frame];
});
