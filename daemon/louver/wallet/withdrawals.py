"""The record of withdrawals, and withdrawing as a token."""

from typing import Literal

from msgspec import Struct

from louver import payments
from louver.errors import Conflict, Invalid, NotFound
from louver.payments import coins, tokens
from louver.payments.limits import MAX_PROOFS
from louver.payments.models import total
from louver.payments.transport import mint_url
from louver.vault import Database, Vault
from louver.wallet import offers
from louver.wallet.change import Changer, too_little
from louver.wallet.money import DECIMALS, check_currency
from louver.wallet.purse import Purse, balances, changed

_SELECT = (
    "SELECT id, created, mint, amount, fee, state, token, invoice, preimage, currency"
    " FROM withdrawals "
)


class Withdrawal(Struct):
    id: int
    created: int
    mint: str
    amount: int
    fee: int
    """What it cost on top of `amount`."""
    state: Literal["issued", "redeemed", "pending", "paid", "failed"]
    """A token is issued, then redeemed. A Lightning payment is pending, then paid or failed."""
    token: str | None
    invoice: str | None
    preimage: str | None
    currency: str
    decimals: int


def choose_purse(vault: Vault, mint: str | None = None, currency: str | None = None) -> Purse:
    """The one purse with money in it that fits what the owner has named."""
    url, code = mint and mint_url(mint), currency and check_currency(currency)
    fitting = [
        Purse(one.mint, one.currency)
        for one in balances(vault)
        if one.amount and url in (None, one.mint) and code in (None, one.currency)
    ]
    if not fitting:
        message = "There is no ecash to withdraw" + (" there." if mint or currency else ".")
        raise Conflict("no_ecash", message, "See what you have with `louver ecash balance`.")
    if len(fitting) > 1:
        raise Invalid(
            "ambiguous_balance",
            "You have ecash at several mints, or in several currencies.",
            "Choose with --mint and --currency. `louver ecash balance` lists them.",
        )
    return fitting[0]


def as_token(vault: Vault, purse: Purse, amount: int | None = None) -> Withdrawal:
    """Move `amount`, or everything, into a token, which is stored before anyone sees it.

    The mint is contacted only if the coins at hand do not make up the amount.
    """
    payments.require()
    with vault.read() as db:
        held = purse.coins(db)
    if amount is not None and amount > total(held):
        raise too_little(purse, total(held), amount)
    chosen, fee = held if amount is None else coins.exactly(held, amount), 0
    if chosen is None or len(chosen) > MAX_PROOFS:
        changer = Changer(vault, purse)
        chosen = held = changer.few_coins()
        if amount is not None and not (chosen := coins.exactly(held, amount)):
            if (inputs := coins.at_least(held, amount, changer.keysets)) is None:
                raise too_little(purse, total(held), amount)
            chosen = changer.split(inputs, amount)
        fee = changer.fees
    if not chosen:
        raise changed()
    token = tokens.encode(purse.mint, purse.unit, chosen)
    with vault.transaction() as db:
        purse.take(db, chosen)
        row = db.execute(
            "INSERT INTO withdrawals (created, mint, currency, amount, fee, state, token)"
            " VALUES (?, ?, ?, ?, ?, 'issued', ?)",
            (offers.now(), purse.mint, purse.currency, total(chosen), fee, token),
        )
        return select(db, "WHERE id = ?", row.lastrowid)[0]


def show(vault: Vault, number: int) -> Withdrawal:
    with vault.read() as db:
        if found := select(db, "WHERE id = ?", number):
            return found[0]
    raise NotFound(
        "unknown_withdrawal",
        f"There is no withdrawal {number}.",
        "See them with `louver ecash withdrawals`.",
    )


def show_all(vault: Vault) -> list[Withdrawal]:
    """The latest first."""
    with vault.read() as db:
        return select(db, "ORDER BY id DESC")


def select(db: Database, condition: str, *parameters: object) -> list[Withdrawal]:
    """`condition` is SQL written in this package. Values go in `parameters`."""
    rows = db.execute(_SELECT + condition, parameters)
    return [Withdrawal(*row, decimals=DECIMALS[row[-1]]) for row in rows]  # type: ignore[misc]
