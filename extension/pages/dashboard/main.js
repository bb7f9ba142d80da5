// The dashboard's frame. The address names a view and nothing else, since browsers keep addresses.

import { button } from "../../ui/controls.js";
import { fill, h } from "../../ui/dom.js";
import { gate } from "../../ui/gate.js";
import { masthead } from "../../ui/masthead.js";
import { dueStep, firstRun } from "./first-run/steps.js";
import { acceptDrops } from "./importing/files.js";
import { navigation } from "./navigation.js";
import { Page } from "./page.js";
import { access } from "./views/access.js";
import { home } from "./views/home.js";
import { importing } from "./views/import.js";
import { inbox } from "./views/inbox.js";
import { ledger } from "./views/ledger.js";
import { money } from "./views/money.js";
import { prices } from "./views/prices.js";
import { privacy } from "./views/privacy.js";
import { profile } from "./views/profile.js";
import { rules } from "./views/rules.js";
import { wallet } from "./views/wallet.js";
import { restore } from "./views/wallet/restoring.js";

/** @import { View } from "./page.js" */

/** @type {Record<string, View>} */
const VIEWS = { home, inbox, profile, import: importing, prices, privacy, ledger, money, rules, access, wallet };

gate(
  async (signal) => {
    const step = await dueStep();
    if (!step) return dashboard(signal);
    return firstRun(step, signal, async () => {
      history.replaceState(null, "", "#home");
      fill(document.body, dashboard(signal));
      document.querySelector("h1")?.focus();
    });
  },
  (signal) => firstRun("passphrase", signal),
  // A damaged wallet does not unlock, and that is when a backup is needed.
  (screen) => h("p", {}, button("Restore a backup…", () => restore(screen))),
);

/** @param {AbortSignal} signal */
function dashboard(signal) {
  const menu = navigation(VIEWS, signal);
  const shared = {};
  let leaving = new AbortController();

  function open() {
    const name = Object.keys(VIEWS).find((key) => location.hash === `#${key}`) ?? "home";
    leaving.abort();
    leaving = new AbortController();
    const page = new Page(VIEWS[name], shared, AbortSignal.any([signal, leaving.signal]));
    menu.mark(name);
    document.title = `${VIEWS[name].title} · Louver`;
    page.redraw();
    return page;
  }

  /** @param {HashChangeEvent} event */
  async function navigate({ oldURL, newURL }) {
    if (current.hasEdits()) {
      history.replaceState(null, "", oldURL);
      if (!(await current.mayDropEdits())) return;
      history.replaceState(null, "", newURL);
    }
    current = open();
    frame.replaceChild(current.element, frame.children[1]);
    scrollTo(0, 0);
    current.heading.focus({ preventScroll: true });
  }

  let current = open();
  const frame = h("div", { class: "frame" }, menu.element, current.element);
  addEventListener("hashchange", navigate, { signal });
  acceptDrops(() => current, signal);
  return [masthead({ mayLock: () => current.mayDropEdits() }), frame];
}
