import { h } from "../../ui/dom.js";
import { gate } from "../../ui/gate.js";
import { inboxView } from "../../ui/inbox.js";
import { masthead } from "../../ui/masthead.js";

async function openDashboard() {
  await chrome.runtime.openOptionsPage();
  window.close();
}

gate(async (signal) => [
  masthead(h("button", { type: "button", class: "quiet", onclick: openDashboard }, "Dashboard")),
  h("main", { class: "popup" }, h("h1", { tabindex: -1 }, "Inbox"), await inboxView(signal)),
]);
