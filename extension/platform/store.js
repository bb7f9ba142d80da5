// All that the extension remembers. It is kept in IndexedDB, which belongs to the extension's
// origin: content scripts can read `chrome.storage.local`, but get the page's IndexedDB and not this.

/** @import { Platform } from "./types.js" */

/** @type {Platform["load"]} */
export const load = (key) => inStore("readonly", (store) => store.get(key));

/** @type {Platform["save"]} */
export const save = (key, value) => inStore("readwrite", (store) => store.put(value, key));

/**
 * @template T
 * @param {IDBTransactionMode} mode
 * @param {(store: IDBObjectStore) => IDBRequest<T>} use
 * @returns {Promise<T>}
 */
function inStore(mode, use) {
  return new Promise((resolve, reject) => {
    const opening = indexedDB.open("louver", 1);
    opening.onupgradeneeded = () => opening.result.createObjectStore("secrets");
    opening.onerror = () => reject(opening.error);
    opening.onsuccess = () => {
      const transaction = opening.result.transaction("secrets", mode);
      const request = use(transaction.objectStore("secrets"));
      transaction.oncomplete = () => resolve(request.result);
      transaction.onabort = () => reject(transaction.error);
      opening.result.close(); // This waits for the transaction.
    };
  });
}
