// The participant's page. It asks the wallet nothing until they choose to take part.

import { Sale } from "./sale.js";
import { element, make, percent, server, tell, tellError } from "./shared.js";

/** @type {Record<string, string>} */
const COUNTED = { browsing: "web visits", spending: "spending", posts: "posts" };

const query = new URLSearchParams(location.search);

/**
 * Use the browser's storage, which its owner may have turned off.
 * @template T
 * @param {() => T} use
 */
function ifStored(use) {
  try {
    return use();
  } catch {
    return null;
  }
}

/** The invitation's code. Without one, a random ticket, which only an open study admits. */
function ticket() {
  const invitation = query.get("invite") ?? "";
  if (/^[0-9a-f]{32}$/.test(invitation)) return invitation;
  const own = ifStored(() => localStorage.getItem("ticket"));
  const chosen = own ?? crypto.randomUUID().replaceAll("-", "");
  ifStored(() => localStorage.setItem("ticket", chosen));
  return chosen;
}

/** @param {any} terms */
function showTerms(terms) {
  const { name, contact, days_kept: days } = terms;
  const list = new Intl.ListFormat("en").format(terms.categories);
  const ways = [];
  if (terms.mint) ways.push(`at once in ecash, if you choose to trust the mint ${terms.mint}`);
  if (terms.pay_outside) ways.push("later, by the payment instructions that you give in Louver");
  const texts = {
    title: `${name} would like to pay you for a few numbers`,
    who: `${name}, at ${location.host}.${contact ? ` Contact: ${contact}` : ""}`,
    purpose: terms.purpose,
    what:
      `The share of your ${COUNTED[terms.profile] ?? `“${terms.profile}” profile`} that goes to ` +
      `${list}${terms.panel_parameter ? ", with your panel id" : ""}. ` +
      "No sites, searches or purchases, and we store no IP address.",
    pay: `Your own price for these, up to ${terms.most}. We pay ${ways.join(", or ")}.`,
    kept: `${days} ${days === 1 ? "day" : "days"}. After that only totals remain.`,
  };
  for (const [id, text] of Object.entries(texts)) element(id).textContent = text;
  document.title = `${name}: a paid study`;
  if (terms.get_louver) element("get-louver").setAttribute("href", terms.get_louver);
  element("terms").hidden = element("help").hidden = false;
}

/** @param {import("./sale.js").Progress} progress */
function showEnd({ code, erase_at: eraseAt, return_to: returnTo }) {
  const format = new Intl.DateTimeFormat("en", { dateStyle: "long", timeStyle: "short" });
  element("code").textContent = code;
  element("erase-at").textContent = format.format(1000 * eraseAt);
  if (returnTo) element("return").setAttribute("href", returnTo);
  element("return").hidden = !returnTo;
  element("help").hidden = true;
  element("done").hidden = false;
  tell("");
  element("thanks").focus();
}

/** @param {[string, number][]} shares An empty release has none. */
function showShares(shares) {
  const rows = shares.map(([name, share]) =>
    make("tr", "", make("td", "", name), make("td", "number", percent(share))),
  );
  element("shares").querySelector("tbody")?.replaceChildren(...rows);
  element(shares.length > 0 ? "shares" : "shares-empty").hidden = false;
  element("shares-hidden").hidden = true;
}

/** @param {Sale} sale */
async function takePart(sale) {
  element("start-row").hidden = true;
  ifStored(() => sessionStorage.setItem("started", sale.ticket));
  tell("Asking Louver…");
  element("news").focus();
  try {
    showShares(await sale.finish());
    showEnd(sale.progress);
  } catch (error) {
    tellError(error);
    element("start").textContent = "Try again";
    element("start-row").hidden = false;
  }
}

async function main() {
  const terms = await server("terms");
  const own = ticket();
  // All appears at once. Otherwise "Take part" would take the place of the help, under the pointer.
  const progress = await server("look", { body: { ticket: own } }).finally(() => showTerms(terms));
  const panelId = terms.panel_parameter && query.get(terms.panel_parameter);
  const sale = new Sale(terms, own, panelId, progress);
  element("start").addEventListener("click", () => takePart(sale));
  if (progress.step === "done") {
    showEnd(progress);
    await sale.deliver().then(showShares, () => {}); // Another wallet does not have the release.
  } else if (progress.step !== "new" || ifStored(() => sessionStorage.getItem("started")) === own) {
    await takePart(sale);
  } else {
    element("start-row").hidden = false;
  }
}

main().catch((error) => {
  element("help").hidden = true;
  tellError(error);
});
