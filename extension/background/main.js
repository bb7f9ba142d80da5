import "./listeners.js";

// The dashboard pairs, and then leads through the first run.
chrome.runtime.onInstalled.addListener(({ reason }) => {
  if (reason === "install") chrome.runtime.openOptionsPage();
});
