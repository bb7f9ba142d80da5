// The daemon gives a next step as an action. Here are the pages' words for each.

/** @import { Action, Notice } from "louver-api" */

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

/** @type {Record<string, string>} */
export const DATE_ORDERS = { dmy: "day first", mdy: "month first", ymd: "year first" };

/** @type {Record<string, string>} An action that is not here needs a terminal. */
const WORDS = {
  create_wallet: "Create one in the dashboard.",
  unlock: "Unlock it.",
  check_recovery_key: "Check it for typing mistakes. Only the latest key works.",
  empty_wallet: "Withdraw the money and finish the sales first.",
  redeem_tokens: "Copy each token, and redeem it in another Cashu wallet. Withdraw any other money and finish the sales.",
  choose_backup: "Choose a file that Louver saved as a backup.",
  replace_damaged: "Louver will not overwrite it. Use “Restore a backup” in the dashboard. If that fails too, run `louver stop` and `louver restore --replace FILE`. Or move the folder aside for a new wallet.",
  list_clients: "See the paired ones under Sites and clients.",
  revoke_client: "Remove one under Sites and clients.",
  make_profile: "Make one under Import in the dashboard.",
  change_risk: "Change the privacy function under Privacy in the dashboard.",
  refresh: "Refresh it before you sell, under Profile in the dashboard.",
  add_data: "Import more, or categorise items in the review, and then refresh the edition.",
  choose_currency: "To count another currency, choose it under Currency, on the Profile page.",
  name_currency: "If they are not, choose theirs under Currency, on the Profile page.",
  list_sources: "See your sources under Profile.",
  check_items: "Check the result under Profile.",
  find_item: "Look for its name under Profile.",
  list_corrections: "See your corrections under Profile.",
  ignore_amazon: "If you import both, count them once: find that name under Profile, and move it to Ignored.",
  list_sites: "See Sites and clients in the dashboard.",
  show_new_key: "See the key that it asks for under Sites and clients in the dashboard.",
  list_offers: "See your offers under Inbox in the dashboard.",
  show_offer: "See its state under Inbox or Ledger in the dashboard.",
  include_withheld: "Look at the offer again. You can allow that for this one sale.",
  list_rules: "See your rules under Rules.",
  set_up_payment: "Allow payment outside the wallet, or trust a mint, under Money in the dashboard.",
  list_mints: "See them under Money.",
  trust_mint: "To trust it, add it under Money.",
  show_balance: "See what you have under Money.",
  choose_balance: "Choose a mint and a currency.",
  withdraw_less: "Withdraw a smaller amount.",
  list_withdrawals: "See them under Money.",
  withdraw_unchecked: "Use “Check with the mints” under Money, or tick the box.",
  check_coins: "Check with the mints under Money to correct the balance, and try again.",
};

/** @param {{ advice: string, action?: Action | null }} step */
export function adviceOf({ advice, action }) {
  if (action?.name === "clear_option") return `Leave ${setting([action.values.option, ""])} on Automatic.`;
  if (action?.name !== "set_options") return WORDS[action?.name ?? ""] ?? advice;
  const choices = action.choices.map((choice) => Object.entries(choice).map(setting).join(" and "));
  return `${action.values.when ? `${action.values.when}, set` : "Set"} ${choices.join(" or ")}.`;
}

/** @param {{ notices?: Notice[] }} reply */
export const sentencesOf = ({ notices = [] }) => notices.map(({ message, step }) => (step ? `${message} ${adviceOf(step)}` : message));

/** @param {[string, string]} choice An option, and its value if it has one. */
function setting([option, value]) {
  const [name, role] = option.split(".");
  const label = role ? (COLUMN_LABELS[role] ?? role) : (OPTION_LABELS[name] ?? "Columns");
  return value ? `“${label}: ${role ? `column ${value}` : (DATE_ORDERS[value] ?? value)}”` : `“${label}”`;
}
