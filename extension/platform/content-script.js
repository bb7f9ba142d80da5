// Passes a page's requests to the background, and its answers back. It runs in the page's process,
// so it holds no secret and decides nothing. It does not change the page, and posts only replies.

window.addEventListener("message", async (event) => {
  const request = event.data;
  // A frame can post to this window too, and must not send requests as this page.
  if (event.source !== window || request?.louver !== "request") return;
  const { id, call, profile, only, offer, token } = request;
  if (typeof id !== "string") return;
  try {
    const answer = await chrome.runtime.sendMessage({ call, profile, only, offer, token });
    if (answer) window.postMessage({ louver: "reply", id, ...answer }, window.origin);
  } catch {
    // The background was stopped half-way, or the extension was updated. The page asks again.
  }
});
