import { button, errorNotice, field, form, moneyInput, notice, textInput, warnings } from "../../../ui/controls.js";
import { actions, fill, foreign, h } from "../../../ui/dom.js";
import { count, list, money, moneyDigits, parseMoney } from "../../../ui/format.js";
import { call } from "../../../wallet/api.js";
import { checkbox, option } from "../widgets/inputs.js";
import { section, wide } from "../widgets/layout.js";
import { perProfile } from "../widgets/profiles.js";
import { trial } from "../widgets/trial.js";
import { rateTable } from "./prices/rates.js";

/**
 * @import { ProfileView, RateChange } from "louver-api"
 * @import { Page, View } from "../page.js"
 */

/** @type {View} */
export const prices = {
  title: "Prices",
  intro: "Each price is for showing one category in full. A smaller offer can show just as much, and its prompt then says so.",
  draw: perProfile(async (page, profile) => [...warnings(profile), await editor(page, profile)]),
};

/**
 * Edits are previewed as they are typed, and reach the wallet only when they are saved.
 * @param {Page} page
 * @param {ProfileView} profile
 */
async function editor(page, profile) {
  const rates = rateTable(profile, edited);
  const preview = trial(profile, rates.show);
  const total = moneyInput("total", profile, profile.full_price, { required: false, oninput: totalTyped, onblur: edited });
  const publish = checkbox("publish", profile.publish_rates, { onchange: edited });
  const named = checkbox("named_sales", profile.named_sales, { onchange: edited });
  const currency = button("Change currency…", () => changeCurrency(page, profile));
  const state = h("div", { class: "state", "aria-live": "polite" });
  const saveButton = h("button", { class: "primary" }, "Save prices");
  const discard = button("Discard", () => page.redraw());
  const saving = h("div", { class: "saving", hidden: true }, state, actions(discard, saveButton));
  page.hasEdits = () => saving.isConnected && !saving.hidden;
  // Whether the total was typed, and the rates are to follow it. Otherwise, or once it is
  // cleared, it follows them.
  let scaling = false;

  /** @returns {RateChange} */
  function change() {
    const { changed, sum } = rates.read();
    if (!scaling && document.activeElement !== total) total.value = moneyDigits(sum, profile);
    const wanted = scaling ? parseMoney(total.value, profile) : sum;
    return {
      ...(Object.keys(changed).length > 0 && { rates: changed }),
      ...(wanted !== sum && { total: wanted }),
      ...(publish.checked !== profile.publish_rates && { publish: publish.checked }),
      ...(named.checked !== profile.named_sales && { named_sales: named.checked }),
    };
  }

  function totalTyped() {
    scaling = total.value.trim() !== "";
    edited();
  }

  function edited() {
    let unsaved = true;
    try {
      const draft = change();
      unsaved = Object.keys(draft).length > 0;
      const scaled = draft.total && ` Saving scales the prices to add up to ${money(draft.total, profile)}.`;
      fill(state, h("strong", {}, "Not saved yet."), scaled || " The preview shows your changes.");
      saveButton.disabled = false;
      preview.quote(draft);
    } catch (error) {
      fill(state, errorNotice(error));
      saveButton.disabled = true;
    }
    saving.hidden = !unsaved;
    currency.disabled = unsaved;
  }

  await preview.quote();
  return form(
    () => page.attempt(() => save(page, profile, change())),
    { class: "stack" },
    h(
      "div",
      { class: "pair prices" },
      section(
        { title: "Categories", intro: "To protect a category, take it off sale. A high price tends to show it first." },
        h("div", { class: "card" }, wide("Prices", rates.element)),
      ),
      h(
        "div",
        { class: "beside" },
        section(
          { title: "Your terms", intro: "A site that you allow is told these for free, and which categories are not for sale." },
          h(
            "div",
            { class: "card stack" },
            h("div", { class: "fields" }, field(`Full price in ${profile.currency}`, total), currency),
            option(
              named,
              "Allow named sales",
              "A buyer can buy a few categories, and gets those and the sum of the rest. But by asking it learns their single prices, even if you do not publish them.",
            ),
            option(publish, "Publish each price", "Prices can show what you care about, and let buyers recognise you."),
          ),
        ),
        // Last, because its height changes as the owner types, which would move a control from under the pointer.
        section({ title: "Preview", intro: "For a new buyer. The table shows it by category. No site sees it." }, h("div", { class: "card" }, preview.element)),
      ),
    ),
    saving,
  );
}

/**
 * @param {Page} page
 * @param {ProfileView} profile
 * @param {RateChange} change
 */
async function save(page, profile, change) {
  const priced = new Map(Object.entries(change.rates ?? {}));
  const offered = profile.categories.filter((name, i) => profile.rates[i] === null && priced.has(name));
  const work = () => call("PATCH /v1/profiles/{name}/rates", { name: profile.name, body: change });
  const done = "Your prices are saved.";
  const withdrawn = [...priced.keys()].filter((name) => priced.get(name) === "never");
  const cautions = withdrawn.length > 0 ? await earlierBuyers(profile.name) : [];
  if (offered.length > 0) {
    const final = notice("warning", "Any offer that is accepted from now on may show it, even one that names other categories. A sale cannot be taken back.");
    page.ask({ title: ["Put ", foreign(list(offered)), " on sale?"], body: [final, ...cautions], verb: "Put on sale", grave: true, work, done });
  } else if (cautions.length > 0) {
    page.ask({ title: ["Take ", foreign(list(withdrawn)), " off sale?"], body: cautions, verb: "Take off sale", work, done });
  } else {
    // A refusal must leave the owner's edits on the screen, so only a success redraws.
    await work();
    await page.finish(done);
  }
}

/**
 * What taking a category off sale cannot undo.
 * @param {string} name The profile's.
 */
async function earlierBuyers(name) {
  // An offer may have been accepted since this view was drawn.
  const [{ undelivered }, knowledge] = await Promise.all([call("GET /v1/profiles/{name}", { name }), call("GET /v1/knowledge")]);
  if (undelivered.length === 0 && !knowledge.some(({ profile }) => profile === name)) return [];
  const waiting = undelivered.length;
  const stillDelivers =
    waiting > 0 &&
    notice(
      "warning",
      `${count(waiting, "accepted offer")} will still deliver what you agreed to, which may include what you now take off sale. `,
      "Until an offer is paid, you can withdraw it in the inbox.",
    );
  return [
    "Earlier buyers keep what they have learnt, and could work out what you take off sale by comparing a later sale with theirs. " +
      "The wallet asks you before such a sale, and no rule accepts one.",
    stillDelivers,
  ];
}

/**
 * @param {Page} page
 * @param {ProfileView} profile
 */
function changeCurrency(page, profile) {
  const code = textInput("currency", { value: profile.currency, maxlength: 3 });
  page.ask({
    title: "Change the currency",
    body: [
      field("Currency code, such as EUR, or SAT for satoshis", code),
      "Louver knows no exchange rates, so your prices keep their figures, rounded up. Check them " +
        `afterwards. Rules made in ${profile.currency} will no longer apply.`,
    ],
    verb: "Change",
    work: () => call("PATCH /v1/profiles/{name}/rates", { name: profile.name, body: { currency: code.value.trim() } }),
    done: (changed) => `Your full price is now ${money(changed.full_price, changed)}.`,
  });
}
