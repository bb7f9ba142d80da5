// All that the pages need from the place where they run, beyond what any web page has.

/**
 * @typedef {"pairing" | "tried-code" | "first-run"} Key
 * @typedef {{offer: string, site: string} | {practice: string}} Subject A real offer, or a profile to practise on.
 * @typedef {{offer: string | null, site: string | null, focus: () => Promise<unknown>}} Prompt
 * @typedef {{text: string, title: string, color: string}} Badge
 */

/**
 * @typedef {object} Platform
 * @property {string} name What the wallet's list of clients calls it.
 * @property {() => Promise<unknown>} givenCode The pairing code that Louver has left for it, if any.
 * @property {(key: Key) => Promise<unknown>} load
 * @property {(key: Key, value: unknown) => Promise<unknown>} save No site can read what is saved.
 * @property {() => Promise<unknown>} openDashboard
 * @property {(subject: Subject) => Promise<unknown>} openPrompt
 * @property {() => Promise<Prompt[]>} prompts Those that are open.
 * @property {() => Promise<string>} badgeText
 * @property {(badge: Badge) => Promise<unknown>} showBadge
 */

export {};
