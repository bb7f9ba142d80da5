"""The next steps that need a command in a terminal, or a control in the wallet's pages.

The core names a step, and never a command or a flag. The sentences here are the terminal's, which
the API also gives as `advice`. The pages have their own, in `extension/wallet/steps.js`.
"""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from enum import Enum, unique

from louver_common.errors import Action, Step


@unique
class Do(Enum):
    """`Do.trust_mint(mint=url)` is a step. Programs may rely on the names."""

    # The wallet as a whole
    create_wallet = "Create one with `louver start`, or in the terminal with `louver init`."
    unlock = "Unlock it in the extension, or run `louver unlock`."
    stop_daemon = "Stop it first with `louver stop`."
    check_recovery_key = (
        "Check it for typing mistakes. Only the latest key from `louver recovery-key` works."
    )
    renew_keyring = "Run `louver service install --keyring` again."
    choose_backup = "Name a file that `louver backup` wrote."
    replace_wallet = "Add --replace, which moves it aside, or set LOUVER_HOME to another folder."
    replace_damaged = (
        "Louver will not overwrite it. Put a backup in its place with `louver restore --replace`, "
        "or move the folder aside and run `louver start` for a new wallet."
    )
    empty_wallet = "Withdraw the money and finish the sales first, or force it (--force)."

    redeem_tokens = (
        "Copy each token from `louver ecash withdrawals NUMBER`, and redeem it in another Cashu "
        "wallet. Withdraw any other money and finish the sales, or force it (--force)."
    )

    # Pairing
    pair = "Pair this client with a code from `louver pair`."
    copy_code = "Copy the whole code that `louver pair` shows."
    get_new_code = "Run `louver pair` for a new one."
    list_clients = "Run `louver clients list` for the ids."
    revoke_client = "Remove one with `louver clients revoke`."

    # Profiles
    make_profile = "Make one with `louver import` or `louver profile set`."
    change_by_hand = "Change it with `louver profile set`."
    change_risk = "`louver risk` changes the privacy function."
    give_covariance = "Give it with --covariance FILE."
    refresh = "Refresh it before you sell: `louver profile refresh {profile}`."
    add_data = (
        "Import more, or categorise items with `louver items`, and then run "
        "`louver profile refresh {profile}`."
    )
    choose_currency = "To count another currency, run `louver sources currency {profile} CODE`."
    name_currency = "If they are not, run `louver sources currency {profile} --unnamed CODE`."
    list_sources = "See `louver sources list`."
    check_items = "Check the result with `louver items`."
    find_item = "Look for its name with `louver items list {profile} --search TEXT`."
    list_corrections = "See `louver items corrections {profile}`."
    ignore_amazon = (
        "If you import both, count them once: find that name with `louver items list spending "
        "--search am`, and leave it out with `louver items ignore spending NAME`."
    )

    # Selling
    list_sites = "See `louver sites list`."
    show_new_key = "See the key that it asks for with `louver sites list`."
    list_offers = "See the ids with `louver offers list --all`."
    show_offer = "See its state with `louver offers show`."
    include_withheld = "To allow that for this one sale, add --include-withheld."
    list_rules = "See `louver rules list`."
    set_up_payment = (
        "Allow payment outside the wallet with `louver payment --on`, "
        "or trust a mint with `louver ecash mints add URL`."
    )

    # Ecash
    list_mints = "See them with `louver ecash mints list`."
    trust_mint = "To trust it, run `louver ecash mints add {mint}`."
    show_balance = "See what you have with `louver ecash balance`."
    choose_balance = "Choose with --mint and --currency. `louver ecash balance` lists them."
    withdraw_less = "Withdraw less, or take everything as a token with `louver ecash withdraw all`."
    list_withdrawals = "See them with `louver ecash withdrawals`."
    withdraw_unchecked = (
        "Run `louver ecash recover --check`, or take the token anyway with --unchecked."
    )
    check_coins = "Run `louver ecash recover --check` to correct the balance, and try again."

    def __call__(self, **values: str) -> Step:
        return Step(self.value.format(**values), Action(self.name, values, []))


Choice = Mapping[str, object]
"""Options for reading a file, as in `{"spending": "negative"}`. The owner fills in an empty one."""


def columns(**numbers: int | str) -> Choice:
    """The choice of these columns, by their roles."""
    return {f"columns.{role}": number for role, number in numbers.items()}


def give(*choices: Choice, when: str = "") -> Step:
    """Read the file again with one of the choices. `when` is as in "If that is wrong"."""
    texts = [{option: str(value) for option, value in choice.items()} for choice in choices]
    flags = " or ".join(f"`{' '.join(map(_flag, each, each.values()))}`" for each in texts)
    advice = f"{when}, give {flags}." if when else f"Import it again with {flags}."
    return Step(advice, Action("set_options", {"when": when}, texts))


def leave_out(option: str) -> Step:
    """Read the file again without this option."""
    flag = _flag(option, "").removesuffix("=NUMBER")
    return Step(f"Leave out {flag}.", Action("clear_option", {"option": option}, []))


def _flag(option: str, value: str) -> str:
    name, _, role = option.partition(".")
    if name == "columns":
        return f"--column {role}={value or 'NUMBER'}" if role else "--column"
    return f"--{name.replace('_', '-')} {value}".strip()


@dataclass(frozen=True)
class Notice:
    """A note or a warning. `step` is what the owner can do about it."""

    message: str
    step: Step | None = None

    def __str__(self) -> str:
        return f"{self.message} {self.step.advice}" if self.step else self.message


def sentences(notices: Iterable[Notice]) -> list[str]:
    return [str(notice) for notice in notices]
