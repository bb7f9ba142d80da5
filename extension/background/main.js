import "./listeners.js";

// The dashboard's first screen asks for the pairing code.
chrome.runtime.onInstalled.addListener(({ reason }) => {
  if (reason === "install") chrome.runtime.openOptionsPage();
});
