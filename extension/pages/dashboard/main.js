import { h } from "../../ui/dom.js";
import { gate } from "../../ui/gate.js";
import { inboxView } from "../../ui/inbox.js";
import { masthead } from "../../ui/masthead.js";

gate(async (signal) => [
  masthead(),
  h("main", { class: "dashboard stack" }, h("h1", { tabindex: -1 }, "Inbox"), await inboxView(signal)),
]);
