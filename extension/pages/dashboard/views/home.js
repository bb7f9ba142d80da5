import { platform } from "../../../platform/index.js";
import { button, warnings } from "../../../ui/controls.js";
import { h } from "../../../ui/dom.js";
import { call } from "../../../wallet/api.js";
import { perProfile } from "../widgets/profiles.js";
import { portrait } from "./home/portrait.js";
import { review } from "./home/review.js";
import { standing } from "./home/standing.js";

/**
 * @import { ProfileView } from "louver-api"
 * @import { Page, View } from "../page.js"
 */

/** @type {View} */
export const home = {
  title: "Home",
  intro: "Your shares leave only in a sale that is accepted and paid. A site that you allow sees your terms before that, and how to pay you once you accept.",
  async draw(page) {
    const profiles = await call("GET /v1/profiles");
    const drawn = await perProfile(drawProfile)(page, profiles);
    return profiles.length > 0 ? drawn : [...drawn, await standing(page.signal)];
  },
};

/**
 * @param {Page} page
 * @param {ProfileView} profile
 */
async function drawProfile(page, profile) {
  const [picture, cards, placing] = await Promise.all([portrait(profile), standing(page.signal), profile.kind !== "manual" && review(page, profile)]);
  return [
    h(
      "div",
      { class: "stack roomy" },
      warnings(profile),
      picture,
      cards,
      profile.full_price > 0 && h(
        "div",
        { class: "card banner" },
        h("p", {}, h("strong", {}, "Few buyers exist yet, so expect few offers or none."), " A practice offer shows how a sale works, and nothing leaves this computer."),
        button("Try a practice offer", () => page.attempt(() => platform.openPrompt({ practice: profile.name }))),
      ),
    ),
    placing,
  ];
}
