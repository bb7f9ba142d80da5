// The sites that the wallet knows, and the key that each signs its offers with.

import { button, field, notice, textInput } from "../../../../ui/controls.js";
import { h } from "../../../../ui/dom.js";
import { siteName, when } from "../../../../ui/format.js";
import { OFFERS_END, WHAT_A_SITE_SEES } from "../../../../ui/inbox.js";
import { call } from "../../../../wallet/api.js";
import { empty, facts, row, rows, section, tag } from "../../widgets/layout.js";

/**
 * @import { Site } from "louver-api"
 * @import { Page } from "../../page.js"
 */

const ALREADY_SENT = "If it has already sent money outside the wallet, send that back, or complete the sale in the Ledger.";
const TONES = /** @type {const} */ ({ asking: "warning", allowed: "good", blocked: "bad" });

/** @param {Page} page */
export async function sites(page) {
  const known = await call("GET /v1/sites");

  function add() {
    const address = textInput("origin", { placeholder: "buyer.example", inputmode: "url" });
    page.ask({
      title: "Allow a site",
      body: [field("Its address", address), `It will see ${WHAT_A_SITE_SEES}.`],
      verb: "Allow",
      work: () => allow(address.value.trim()),
      done: allowed,
    });
  }
  return section(
    {
      title: "Sites",
      intro: `An allowed site can make offers. It sees ${WHAT_A_SITE_SEES}. A site that you have never allowed gets no answer.`,
      tools: button("Allow a site…", add),
    },
    rows(known.map((site) => siteRow(page, site)), empty("No site has asked yet", "One that does appears here and in your inbox.")),
  );
}

/** @param {string} origin */
const allow = (origin) => call("PUT /v1/sites", { body: { origin, access: "allowed" } });

/** @param {Site} site */
const allowed = ({ origin }) => `${siteName(origin)} can make offers.`;

/**
 * @param {Page} page
 * @param {Site} site
 */
function siteRow(page, { origin, access, first_seen, key, new_key }) {
  const about = siteName(origin);

  const block = () =>
    page.ask({
      title: `Block ${about}?`,
      body: ["It can make no more offers.", OFFERS_END, ALREADY_SENT],
      verb: "Block",
      grave: true,
      work: () => call("PUT /v1/sites", { body: { origin, access: "blocked" } }),
      done: `${about} is blocked.`,
    });

  const forget = () =>
    page.ask({
      title: `Forget ${about}?`,
      body: ["Its key is forgotten, and it can ask again. Its offers stay in the ledger, and your rules for it stay too.", OFFERS_END, ALREADY_SENT],
      verb: "Forget",
      grave: true,
      work: () => call("DELETE /v1/sites", { origin }),
      done: `${about} is forgotten.`,
    });

  /** @param {string} next */
  const review = (next) =>
    page.ask({
      title: `Trust the new key of ${about}?`,
      body: [
        notice("warning", "The site may have a new owner, or may have been hacked. If in doubt, ask its operator first."),
        facts([["Key until now", h("code", {}, key)], ["New key", h("code", {}, next)]]),
      ],
      verb: "Trust the new key",
      grave: true,
      work: () => call("POST /v1/sites/key", { body: { origin, key: next } }),
      done: `${about} can make offers again.`,
    });

  return row(
    [about, tag(access, TONES[access]), new_key && tag("key changed", "warning")],
    [new_key ? "Offers signed with its new key are refused until you trust it." : `First seen ${when(first_seen)}`],
    new_key && button("Review key…", () => review(new_key), { about, style: "primary" }),
    access !== "allowed" && button("Allow", () => page.act({ work: () => allow(origin), done: allowed }), { about }),
    access !== "blocked" && button("Block…", block, { about }),
    button("Forget…", forget, { about, style: "danger" }),
  );
}
