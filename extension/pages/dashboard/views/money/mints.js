// The mints that the owner trusts, which are all that the wallet ever connects to.

import { button, field, notice, textInput } from "../../../../ui/controls.js";
import { list, siteName, when } from "../../../../ui/format.js";
import { MINT_IS_CUSTODIAN, MINT_SEES_YOU } from "../../../../ui/payment.js";
import { call } from "../../../../wallet/api.js";
import { empty, row, rows, section } from "../../widgets/layout.js";

/** @import { Page } from "../../page.js" */

/** @param {Page} page */
export async function mints(page) {
  const trusted = await call("GET /v1/ecash/mints");

  function add() {
    const url = textInput("url", { placeholder: "https://mint.example", inputmode: "url" });
    page.ask({
      title: "Trust a mint",
      body: [field("The mint's address", url), notice("warning", MINT_IS_CUSTODIAN), MINT_SEES_YOU],
      verb: "Trust this mint",
      work: () => call("POST /v1/ecash/mints", { body: { url: url.value.trim() } }),
      done: ({ currencies }) => `Buyers can pay through it in ${list(currencies)}.`,
    });
  }

  /** @param {string} url */
  const remove = (url) =>
    page.ask({
      title: `Stop trusting ${siteName(url)}?`,
      body: ["Buyers can no longer pay through it. Ecash that you hold there is kept, but you may need to add it again to withdraw."],
      verb: "Remove",
      grave: true,
      work: () => call("DELETE /v1/ecash/mints", { url }),
      done: "The mint is removed.",
    });

  return section(
    { title: "Trusted mints", intro: MINT_IS_CUSTODIAN, tools: button("Add a mint…", add) },
    rows(
      trusted.map(({ url, currencies, added }) =>
        row(
          siteName(url),
          [`${list(currencies)} · added ${when(added)}`],
          button("Remove…", () => remove(url), { about: siteName(url), style: "danger" }),
        ),
      ),
      empty("You trust no mint", "Add a Cashu mint to be paid in ecash. Louver contacts none before you trust it."),
    ),
  );
}
