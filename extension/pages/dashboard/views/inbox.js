import { inboxView } from "../../../ui/inbox.js";
import { call } from "../../../wallet/api.js";
import { noProfile } from "../widgets/profiles.js";

/** @type {import("../page.js").View} */
export const inbox = {
  title: "Inbox",
  intro: "None of your shares leaves until an offer has been accepted and paid.",
  async draw(page) {
    const [profiles, waiting] = await Promise.all([call("GET /v1/profiles"), inboxView(page.signal)]);
    return [profiles.length === 0 && noProfile(), waiting];
  },
};
