// The third and fourth steps: importing a history, and seeing what it says.

import { button, notice, warnings } from "../../../ui/controls.js";
import { actions, fill, foreign } from "../../../ui/dom.js";
import { count, list, sum } from "../../../ui/format.js";
import { call } from "../../../wallet/api.js";
import { browserChoices } from "../importing/browsers.js";
import { dropZone } from "../importing/files.js";
import { portrait } from "../views/home/portrait.js";
import { perProfile } from "../widgets/profiles.js";

/** @import { Step } from "./steps.js" */

/** @type {Step} */
export const history = (go) => ({
  title: "Bring in your history",
  intro: "Tick the browsers that are yours. They are read on this computer. The wallet keeps counts by day and site, and no addresses of pages, titles or search words.",
  async draw(page) {
    const sources = await call("GET /v1/sources");
    const browsers = await browserChoices(sources);
    let hasData = sources.length > 0;

    async function proceed() {
      next.disabled = true;
      try {
        const { done, failed } = await browsers.run({ refresh: true });
        hasData ||= done.length > 0;
        page.shared.profile = done[0]?.profile ?? page.shared.profile;
        if (!failed) await go(hasData ? "profile" : "payment");
      } finally {
        next.disabled = false;
        label();
      }
    }
    const next = button("", () => page.attempt(proceed), { style: "primary" });
    const label = () => fill(next, browsers.anyTicked() ? "Import and continue" : hasData ? "Continue" : "Skip for now");
    browsers.element.addEventListener("change", label);
    label();

    const entries = sum(sources.map(({ events }) => events));
    const names = list([...new Set(sources.map(({ profile }) => profile))]);
    return [
      browsers.element,
      dropZone(page),
      hasData && notice("info", `So far: ${count(entries, "entry", "entries")} in `, foreign(names), "."),
      actions(next),
    ];
  },
});

/** @type {Step} */
export const seeing = (go) => ({
  title: "This is your profile",
  intro: "Only you see it. A buyer gets just the part that you agree to sell, and only after paying.",
  async draw(page) {
    const drawn = await perProfile(async (_, profile) => [
      await portrait(profile),
      ...warnings(profile),
    ])(page);
    return [
      ...drawn,
      actions(
        button("Import more", () => page.attempt(() => go("history")), { style: "quiet" }),
        button("Continue", () => page.attempt(() => go("payment")), { style: "primary" }),
      ),
    ];
  },
});
