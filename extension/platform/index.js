// The platform as a browser extension. Pages import this file, and no other of this folder.

import { load, save } from "./store.js";

const PROMPT = chrome.runtime.getURL("pages/prompt/index.html");
const PROMPT_SIZE = { width: 520, height: 600 };

/** @type {import("./types.js").Platform} */
export const platform = {
  name: `${location.protocol === "moz-extension:" ? "Firefox" : "Chromium"} extension`,

  // `louver start` writes it into this copy of the extension.
  givenCode: () =>
    fetch("/pairing.json", { cache: "no-store" })
      .then((response) => response.json())
      .then((content) => content.code, () => undefined),

  load,
  save,

  openDashboard: () => chrome.runtime.openOptionsPage(),

  openPrompt: (subject) =>
    chrome.windows.create({ url: `${PROMPT}?${new URLSearchParams(subject)}`, type: "popup", focused: true, ...PROMPT_SIZE }),

  // The browser is asked, because a background forgets its windows when it stops.
  async prompts() {
    const contexts = await chrome.runtime.getContexts({});
    return contexts.flatMap(({ documentUrl, windowId }) => {
      if (!documentUrl?.startsWith(PROMPT)) return [];
      const query = new URL(documentUrl).searchParams;
      const focus = () => chrome.windows.update(windowId, { focused: true });
      return { offer: query.get("offer"), site: query.get("site"), focus };
    });
  },

  badgeText: () => chrome.action.getBadgeText({}),

  showBadge: ({ text, title, color }) =>
    Promise.all([
      chrome.action.setBadgeBackgroundColor({ color }),
      chrome.action.setBadgeTextColor({ color: "#ffffff" }),
      chrome.action.setBadgeText({ text }),
      chrome.action.setTitle({ title }),
    ]),
};
