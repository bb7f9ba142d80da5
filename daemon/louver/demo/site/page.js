// The sample broker's page. Its server signs the offers and opens the releases.

import * as louver from "./louver.js";

const element = (id) => document.getElementById(id);
const [form, slider] = [element("bid"), element("amount")];
// The sample profile is priced in dollars.
const dollars = (cents) => `$${(cents / 100).toFixed(2)}`;
const tell = (text) => (element("news").textContent = text);

const NEWS = {
  offered: "Offer sent. Decide in Louver’s window, or later in its inbox.",
  accepted: "Accepted. We have paid, in pretence: confirm the payment in Louver.",
  paid: "Paid. Collecting…",
  released: "Sale complete. Try another amount, or close this window to end the demo.",
  declined: "Declined. We got nothing.",
  expired: "The offer has expired. We got nothing.",
};

async function server(path, body) {
  const response = await fetch(path, { method: "POST", body: JSON.stringify(body) });
  if (!response.ok) throw new Error(await response.text());
  return response.json();
}

function setPrice(amount) {
  slider.value = amount;
  element("price").value = slider.ariaValueText = dollars(slider.valueAsNumber);
}

async function bid() {
  const amount = slider.valueAsNumber;
  const signed = await server("/sign", { card: await louver.rateCard(), amount });
  // Kept before it is sent, so that a reload at any later moment finds the sale again.
  sessionStorage.setItem("offer", signed);
  await follow(signed);
}

async function follow(signed) {
  element("bought").hidden = true;
  const { offer } = await louver.offer(signed, { timeout: Infinity });
  const { status, release } = await louver.resume(offer, { onStatus: (now) => tell(NEWS[now.state]) });
  if (release) show(await server("/open", { release }));
  tell(NEWS[status.state]);
  if (status.counter) {
    slider.max = Math.max(slider.max, status.counter);
    setPrice(status.counter);
    tell(`Declined: you ask for ${dollars(status.counter)}. Make that offer to agree.`);
  }
}

function show({ categories, apparent }) {
  const body = document.querySelector("tbody");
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

async function busyWith(work) {
  const button = form.querySelector("button");
  button.disabled = true;
  await work().catch((error) => tell(`${error.message} ${error.advice ?? ""}`));
  button.disabled = false;
}

slider.addEventListener("input", () => setPrice(slider.value));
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
