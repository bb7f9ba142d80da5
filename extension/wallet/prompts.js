// Prompt windows. The browser is asked which are open, because a background forgets when it stops.

const PAGE = chrome.runtime.getURL("pages/prompt/index.html");
const SIZE = { width: 520, height: 600 };

/** @returns {Promise<{offer: string | null, site: string | null, windowId: number}[]>} */
export async function openPrompts() {
  const contexts = await chrome.runtime.getContexts({});
  return contexts.flatMap(({ documentUrl, windowId }) => {
    if (!documentUrl?.startsWith(PAGE)) return [];
    const query = new URL(documentUrl).searchParams;
    return { offer: query.get("offer"), site: query.get("site"), windowId };
  });
}

/**
 * Open an offer's window, or bring it to the front.
 * @param {string} offer
 * @param {string} site
 */
export async function showPrompt(offer, site) {
  const open = (await openPrompts()).find((prompt) => prompt.offer === offer);
  if (open) {
    await chrome.windows.update(open.windowId, { focused: true });
  } else {
    await openWindow({ offer, site });
  }
}

/**
 * Open a practice sale, in which nothing is stored or sent.
 * @param {string} profile
 */
export const showPractice = (profile) => openWindow({ practice: profile });

/** @param {Record<string, string>} query */
function openWindow(query) {
  return chrome.windows.create({ url: `${PAGE}?${new URLSearchParams(query)}`, type: "popup", focused: true, ...SIZE });
}
