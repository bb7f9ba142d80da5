// What wakes the extension's background. Listen at once: the browser wakes it only for listeners
// that were added while it first loaded.

/** @typedef {{origin: string, tab: number | undefined, isInFront: boolean}} Sender As the browser reports it. */

/**
 * A request from a site's page, and never from a frame within it.
 * @param {(request: unknown, sender: Sender, respond: (answer: unknown) => void) => boolean} listener
 *   Returns whether it will respond.
 */
export function onRequest(listener) {
  chrome.runtime.onMessage.addListener((request, { tab, frameId, origin }, respond) => {
    // A sandboxed page has the origin "null". The daemon refuses http, except on loopback.
    if (!tab || frameId !== 0 || !origin || !/^https?:/.test(origin)) return false;
    return listener(request, { origin, tab: tab.id, isInFront: tab.active }, respond);
  });
}

/** @param {() => unknown} listener Called when the extension starts, and then once a minute. */
export function everyMinute(listener) {
  function start() {
    chrome.alarms.create("badge", { periodInMinutes: 1 });
    listener();
  }
  chrome.alarms.onAlarm.addListener(() => listener());
  chrome.runtime.onStartup.addListener(start);
  chrome.runtime.onInstalled.addListener(start);
}

/** @param {() => unknown} listener Not called for an upgrade. */
export function onInstall(listener) {
  chrome.runtime.onInstalled.addListener(({ reason }) => reason === "install" && listener());
}
