// The programs that hold a token for the wallet, this extension among them.

import { button, notice, recheck } from "../../../../ui/controls.js";
import { foreign } from "../../../../ui/dom.js";
import { when } from "../../../../ui/format.js";
import { shownCode } from "../../../../ui/secrets.js";
import { call } from "../../../../wallet/api.js";
import { currentPairing } from "../../../../wallet/pairing.js";
import { tell } from "../../widgets/dialog.js";
import { row, rows, section, tag } from "../../widgets/layout.js";

/**
 * @import { PairedClient } from "louver-api"
 * @import { Page } from "../../page.js"
 */

const POWERS = { owner: "Sees your profile and decides for you", relay: "Only passes on buyers' messages" };

/** @param {Page} page */
export async function clients(page) {
  const paired = await call("GET /v1/clients");
  const pairing = await currentPairing();
  const own = [pairing?.owner.client.id, pairing?.relay.client.id];

  async function pairAnother() {
    const { code, expires_in } = await call("POST /v1/pairing-codes", { body: { scope: "owner" } });
    const advice = `Enter it in Louver in another browser on this computer. It works once, within ${expires_in / 60} minutes. Give it to nobody else.`;
    await tell(page.element, { title: "Your pairing code", body: [shownCode(code), advice], verb: "Done" });
    await page.redraw();
  }
  return section(
    { title: "Paired clients", intro: "Revoke any that you do not recognise.", tools: button("Pair another browser…", () => page.attempt(pairAnother)) },
    rows(paired.map((client) => clientRow(page, client, own.includes(client.id)))),
  );
}

/**
 * @param {Page} page
 * @param {PairedClient} client
 * @param {boolean} own
 */
function clientRow(page, { id, name, scope, paired_at }, own) {
  const revoke = () =>
    page.ask({
      title: ["Revoke ", foreign(name), "?"],
      body: [
        "It loses its access at once, and needs a new code to pair again.",
        own && notice("warning", "That is this browser. The dashboard will close, and sites will get no answer."),
      ],
      verb: "Revoke",
      grave: true,
      async work() {
        await call("DELETE /v1/clients/{client_id}", { client_id: id });
        if (own) recheck();
      },
      done: "The client is revoked.",
    });
  return row(
    [foreign(name), own && tag("this browser")],
    [`${POWERS[scope]} · paired ${when(paired_at)}`],
    button("Revoke…", revoke, { about: name, style: "danger" }),
  );
}
