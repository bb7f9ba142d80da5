import { platform } from "../platform/index.js";

/**
 * Open an offer's window, or bring it to the front.
 * @param {string} offer
 * @param {string} site
 */
export async function showPrompt(offer, site) {
  const open = (await platform.prompts()).find((prompt) => prompt.offer === offer);
  await (open ? open.focus() : platform.openPrompt({ offer, site }));
}
