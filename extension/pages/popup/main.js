import { platform } from "../../platform/index.js";
import { button } from "../../ui/controls.js";
import { h } from "../../ui/dom.js";
import { gate } from "../../ui/gate.js";
import { inboxView } from "../../ui/inbox.js";
import { masthead } from "../../ui/masthead.js";

async function openDashboard() {
  await platform.openDashboard();
  window.close();
}

/** The way back to a first run that was closed half-way. */
function resuming() {
  const resume = button("Finish setting up", platform.openDashboard, { style: "primary" });
  const element = h("p", { class: "unfinished", hidden: true }, resume);
  platform.load("first-run").then((step) => (element.hidden = !step));
  return element;
}

gate(async (signal) => {
  const header = masthead({ extra: button("Dashboard", openDashboard, { style: "quiet" }) });
  header.append(resuming());
  return [header, h("main", { class: "popup" }, h("h1", { tabindex: -1 }, "Inbox"), await inboxView(signal))];
});
