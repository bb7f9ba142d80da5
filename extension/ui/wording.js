// The daemon writes for a terminal, so its sentences name commands and flags. Here they are made
// to name the dashboard's views and controls instead. `prose` does this for every page.

/** @type {Record<string, string>} The controls that correct how a statement is read. */
export const OPTION_LABELS = {
  spending: "Spending is",
  currency: "Currency",
  date_order: "Date order",
  decimal_mark: "Decimal mark",
  amounts: "Amounts are in",
  encoding: "Encoding",
};

/** @type {Record<string, string>} */
export const COLUMN_LABELS = {
  date: "Date",
  payee: "Payee",
  amount: "Amount",
  debit: "Money out",
  credit: "Money in",
  direction: "Direction",
};

/** @type {Record<string, string>} The view that does the work of each command. The first match counts. */
const VIEWS = {
  backup: "Wallet",
  clients: "Sites and clients",
  ecash: "Money",
  export: "Wallet",
  import: "Import",
  items: "Profile",
  ledger: "Ledger",
  offers: "Inbox",
  passphrase: "Wallet",
  payment: "Money",
  "profile refresh": "Profile",
  rates: "Prices",
  "recovery-key": "Wallet",
  risk: "Privacy",
  rules: "Rules",
  sites: "Sites and clients",
  "sources currency": "Profile > Currency",
  sources: "Profile",
};

/** @type {[RegExp, string][]} The sentences for which the general rules below would read badly. */
const SENTENCES = [
  [/ in the extension, or run `louver unlock`/, ""],
  [/with `louver init`/, "in the dashboard"],
  [/`louver serve`/, "`louver start`"],
  [/ or `louver profile set`/, ""],
  [/ from `louver recovery-key`/, ""],
  [/, or force it \(--force\)/, ""],
  [/with `louver items`, and then run `louver profile refresh [^`]*`/, "in the review, and then refresh the edition"],
  [/leave it out with `louver items ignore [^`]*`/, "move it to Ignored"],
  [/`louver risk` changes the privacy function/, "Change the privacy function with `louver risk`"],
  [/Choose with --mint and --currency\. `[^`]*` lists them/, "Choose a mint and a currency"],
  [/terminal for `louver import`/, "terminal if you started Louver there"],
];

const COMMAND = new RegExp(`(\\b[Rr]un |\\bwith |: )?\`louver (${Object.keys(VIEWS).join("|")})(?: [^\`]*)?\``, "g");
const FLAGS = Object.keys(OPTION_LABELS).join("|").replaceAll("_", "-");
const OPTION = new RegExp(`\`?(?<![\\w-])--(${FLAGS})(?: (negative|positive|point|comma|cents|units|dmy|mdy))?(?![\\w-])\`?`, "g");
const COLUMN = /`?(?<![\w-])--column(?: (?!is |cannot )([a-z]+)(?:=(\w+))?)?`?( (?=--column))?/g;

/** @type {Record<string, string>} */
const LEADS = { "Run ": "Go to ", "run ": "go to ", "with ": "under ", ": ": ", under " };
/** @type {Record<string, string>} */
export const DATE_ORDERS = { dmy: "day first", mdy: "month first", ymd: "year first" };

/** @param {string} text */
export function withoutCommands(text) {
  const shown = SENTENCES.reduce((result, [sentence, other]) => result.replace(sentence, other), text)
    .replace(COMMAND, (_, lead, name) => `${LEADS[lead] ?? ""}${VIEWS[name]} in the dashboard`);
  const labelled = shown
    .replace(OPTION, (_, flag, value) => setting(OPTION_LABELS[flag.replace("-", "_")], DATE_ORDERS[value] ?? value))
    .replace(COLUMN, (_, role, column, more) => {
      const number = /^\d+$/.test(column) ? `column ${column}` : undefined;
      return `${setting(COLUMN_LABELS[role] ?? role ?? "Columns", number)}${more ? " and " : ""}`;
    });
  if (labelled === shown) return shown;
  return labelled
    .replace(/\b([Gg])ive (“[^”]*”) another column/g, (_, g, label) => `${g === "G" ? "C" : "c"}hoose another column for ${label}`)
    .replace(/\b([Gg])ive (?=“|either “)/g, (_, g) => (g === "G" ? "Set " : "set "))
    .replace(/\b([Ll]eave) out (“[^”]*”)/g, "$1 $2 on Automatic")
    .replace(/\b([Ii])mport (?:it|the file) again with (?=“)/g, (_, i) => (i === "I" ? "Set " : "set "));
}

/**
 * @param {string} label
 * @param {string} [value]
 */
const setting = (label, value) => (value ? `“${label}: ${value}”` : `“${label}”`);
