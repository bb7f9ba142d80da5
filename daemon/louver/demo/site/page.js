// The sample broker's page. Its server signs the offers and opens the releases.

import * as louver from "./louver.js";

/** @param {string} id */
const element = (id) => /** @type {HTMLElement} */ (document.getElementById(id));
const form = element("bid");
const slider = /** @type {HTMLInputElement} */ (element("amount"));
/** @param {number} cents The sample profile is priced in dollars. */
const dollars = (cents) => `$${(cents / 100).toFixed(2)}`;
/** @param {string} text */
const showNews = (text) => (element("news").textContent = text);

const NEWS = {
  offered: "Offer sent. Decide in Louver’s window, or later in its inbox.",
  accepted: "Accepted. We pretend that we have paid: confirm the payment in Louver.",
  paid: "Paid. Collecting…",
  released: "Sale complete. Try another amount, or close this window to end the demo.",
  declined: "Declined. We got nothing.",
  expired: "The offer has expired. We got nothing.",
};

/**
 * @param {string} path
 * @param {object} body
 */
async function server(path, body) {
  const response = await fetch(path, { method: "POST", body: JSON.stringify(body) });
  if (!response.ok) throw new Error(await response.text());
  return response.json();
}

/** @param {number} amount */
function setPrice(amount) {
  slider.valueAsNumber = amount;
  element("price").textContent = slider.ariaValueText = dollars(slider.valueAsNumber);
}

async function bid() {
  const amount = slider.valueAsNumber;
  const signed = await server("/sign", { card: await louver.rateCard(), amount });
  // Kept before it is sent, so that a reload at any later moment finds the sale again.
  sessionStorage.setItem("offer", signed);
  await follow(signed);
}

/** @param {string} signed */
async function follow(signed) {
  element("bought").hidden = true;
  const { offer } = await louver.offer(signed, { timeout: Infinity });
  const { status, release } = await louver.resume(offer, {
    onStatus: (now) => showNews(NEWS[now.state]),
  });
  if (release) show(await server("/open", { release }));
  showNews(NEWS[status.state]);
  if (status.counter) {
    slider.max = String(Math.max(Number(slider.max), status.counter));
    setPrice(status.counter);
    showNews(`Declined: you ask for ${dollars(status.counter)}. Make that offer to agree.`);
  }
}

/** @param {{categories: string[], apparent: number[]}} bought */
function show({ categories, apparent }) {
  const body = /** @type {HTMLTableSectionElement} */ (element("shares"));
  body.replaceChildren();
  for (const i of [...apparent.keys()].sort((a, b) => apparent[b] - apparent[a])) {
    const row = body.insertRow();
    row.insertCell().textContent = categories[i];
    row.insertCell().textContent = `${(apparent[i] / 10_000).toFixed(1)}%`;
    const bar = row.insertCell().appendChild(document.createElement("div"));
    bar.style.width = `${(100 * apparent[i]) / Math.max(...apparent)}%`;
  }
  element("bought").hidden = false;
}

/** @param {() => Promise<void>} work */
async function busyWith(work) {
  const button = /** @type {HTMLButtonElement} */ (element("send"));
  button.disabled = true;
  await work().catch((error) => showNews(`${error.message} ${error.advice ?? ""}`));
  button.disabled = false;
}

slider.addEventListener("input", () => setPrice(slider.valueAsNumber));
form.addEventListener("submit", (event) => {
  event.preventDefault();
  busyWith(bid);
});

busyWith(async () => {
  const hint = setTimeout(() => (element("waiting").hidden = false), 3000);
  const card = await louver.rateCard({ timeout: Infinity }).finally(() => clearTimeout(hint));
  element("waiting").hidden = true;
  element("card").textContent =
    `The wallet sells a profile named “${card.profile}”, with ${card.categories.length} ` +
    `categories, at a full price of ${dollars(card.full_price)}. That is all we know so far.`;
  slider.max = card.full_price;
  setPrice(Math.floor(card.full_price / 3));
  form.hidden = false;
  const unfinished = sessionStorage.getItem("offer");
  if (unfinished) await follow(unfinished);
});
