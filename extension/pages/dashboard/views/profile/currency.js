// Which currency a spending profile counts, where its statements have several.

import { button, field, textInput } from "../../../../ui/controls.js";
import { UNNAMED, count } from "../../../../ui/format.js";
import { call } from "../../../../wallet/api.js";
import { row, rows, section, tag } from "../../widgets/layout.js";

/**
 * @import { Currencies, ProfileView, SetSpendingCurrency } from "louver-api"
 * @import { Page } from "../../page.js"
 */

/** @param {string} code */
export const currencyName = (code) => (code === UNNAMED ? "an unnamed currency" : code);

/**
 * @param {Page} page
 * @param {ProfileView} profile
 * @param {Currencies} currencies
 */
export function currency(page, profile, { spending, unnamed }) {
  if (spending.length < 2 && spending.every(({ counted }) => counted)) return null;

  /** @param {SetSpendingCurrency} body */
  const change = (body) => call("PUT /v1/profiles/{name}/spending-currency", { name: profile.name, body });

  /** @param {string} code */
  const choose = (code) => page.act({ work: () => change({ currency: code }), done: `Purchases in ${code} count now.` });

  function name() {
    const code = textInput("unnamed", { value: unnamed !== UNNAMED && unnamed, placeholder: "EUR" });
    page.ask({
      title: "Statements that name no currency",
      body: [field("Their currency's code", code)],
      verb: "Save",
      work: () => change({ unnamed: code.value.trim() }),
      done: "Their currency is saved.",
    });
  }

  return section(
    { title: "Currency", intro: "A profile counts one currency. Currencies are never added together." },
    rows(
      spending.map(({ currency: code, purchases, spent, counted }) =>
        row(
          [code === UNNAMED ? "No currency named" : code, counted ? tag("counted", "good") : tag("left out", "warning")],
          [`${count(purchases, "purchase")} · ${spent}${code === UNNAMED && unnamed !== UNNAMED ? ` · taken as ${unnamed}` : ""}`],
          code === UNNAMED ? button("Name it…", name) : !counted && button(`Count ${code} instead`, () => choose(code)),
        ),
      ),
    ),
  );
}
