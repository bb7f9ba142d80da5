"""The table of withdrawals: tokens, and Lightning payments."""

from typing import Literal

import msgspec
from msgspec import Struct

from louver.currencies import DECIMALS
from louver.errors import NotFound
from louver.steps import Do
from louver.vault import Database, Vault
from louver.wallet import clock
from louver.wallet.ecash.purse import Purse
from louver_cashu.models import Exchange
from louver_common.sql import to_json

_SELECT = (
    "SELECT id, created, mint, amount, fee, state, token, invoice, preimage, expires, currency"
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
    """A token is issued, then redeemed, or failed if it held coins of a backup that were spent.
    A Lightning payment is pending, then paid or failed."""
    token: str | None
    invoice: str | None
    preimage: str | None
    """The proof that the invoice was paid. It is null if the mint gave none, or a wrong one."""
    expires: int | None
    """A token must be redeemed before this time."""
    currency: str
    decimals: int


def show(vault: Vault, number: int) -> Withdrawal:
    with vault.read() as db:
        if found := _select(db, "WHERE id = ?", number):
            return found[0]
    raise NotFound("unknown_withdrawal", f"There is no withdrawal {number}.", Do.list_withdrawals())


def show_all(vault: Vault) -> list[Withdrawal]:
    """The latest first."""
    with vault.read() as db:
        return _select(db, "ORDER BY id DESC")


def _select(db: Database, condition: str, *parameters: object) -> list[Withdrawal]:
    rows = db.execute(_SELECT + condition, parameters)
    return [Withdrawal(*row, decimals=DECIMALS[row[-1]]) for row in rows]  # type: ignore[misc]


class Melt(Struct):
    """A Lightning payment that is not over: it is pending, or its change may still come."""

    id: int
    purse: Purse
    invoice: str
    quote: str
    exchange: Exchange
    since: int
    """When that wait began."""


def unfinished(db: Database) -> list[Melt]:
    return _melts(db, "exchange, created FROM withdrawals WHERE state = 'pending'")


def late_change(db: Database) -> list[Melt]:
    """Those that are paid, and whose change the mint may still sign."""
    joined = "late_change JOIN withdrawals ON id = withdrawal"
    return _melts(db, f"late_change.exchange, since FROM {joined}")


def _melts(db: Database, rest: str) -> list[Melt]:
    rows = db.execute("SELECT id, mint, currency, invoice, quote, " + rest)
    return [
        Melt(number, Purse(mint, currency), invoice, quote, Exchange.from_json(exchange), since)
        for number, mint, currency, invoice, quote, exchange, since in rows
    ]


def issued(db: Database) -> list[Withdrawal]:
    """The tokens that are not known to be redeemed."""
    return _select(db, "WHERE state = 'issued'")


def by_quote(db: Database, mint: str, quote: str) -> Withdrawal | None:
    """The Lightning payment for a mint's quote, unless it failed."""
    found = _select(db, "WHERE mint = ? AND quote = ? AND state <> 'failed'", mint, quote)
    return found[0] if found else None


def add_token(
    db: Database, purse: Purse, amount: int, fee: int, token: str, expires: int | None
) -> Withdrawal:
    row = db.execute(
        "INSERT INTO withdrawals (created, mint, currency, amount, fee, state, token, expires)"
        " VALUES (?, ?, ?, ?, ?, 'issued', ?, ?)",
        (clock.now(), purse.mint, purse.currency, amount, fee, token, expires),
    )
    return _select(db, "WHERE id = ?", row.lastrowid)[0]


def add_melt(
    db: Database, purse: Purse, amount: int, fee: int, invoice: str, quote: str, exchange: Exchange
) -> Melt:
    created = clock.now()
    [(number,)] = db.execute(
        "INSERT INTO withdrawals"
        " (created, mint, currency, amount, fee, state, invoice, quote, exchange)"
        " VALUES (?, ?, ?, ?, ?, 'pending', ?, ?, ?) RETURNING id",
        (created, purse.mint, purse.currency, amount, fee, invoice, quote, to_json(exchange)),
    ).fetchall()
    return Melt(number, purse, invoice, quote, exchange, created)


def mark_redeemed(db: Database, number: int) -> None:
    db.execute("UPDATE withdrawals SET state = 'redeemed' WHERE id = ?", (number,))


def mark_spoilt(db: Database, number: int) -> bool:
    """Whether this call ended the token."""
    change = "UPDATE withdrawals SET state = 'failed' WHERE id = ? AND state = 'issued'"
    return bool(db.execute(change, (number,)).rowcount)


def mark_paid(db: Database, melt: Melt, preimage: str | None, cost: int) -> bool:
    """Whether this call ended the payment. `cost` is all that left the wallet for it."""
    return bool(
        db.execute(
            "UPDATE withdrawals SET state = 'paid', exchange = NULL, preimage = ?,"
            " fee = fee + ? - amount WHERE id = ? AND state = 'pending'",
            (preimage, cost, melt.id),
        ).rowcount
    )


def expect_change(db: Database, melt: Melt) -> None:
    blanks = msgspec.structs.replace(melt.exchange, inputs=[])
    db.execute("INSERT INTO late_change VALUES (?, ?, ?)", (melt.id, to_json(blanks), clock.now()))


def end_late_change(db: Database, late: Melt, returned: int) -> bool:
    """Whether this call ended the wait."""
    if not db.execute("DELETE FROM late_change WHERE withdrawal = ?", (late.id,)).rowcount:
        return False
    db.execute("UPDATE withdrawals SET fee = fee - ? WHERE id = ?", (returned, late.id))
    return True


def mark_failed(db: Database, melt: Melt) -> bool:
    """Whether this call ended the payment."""
    return bool(
        db.execute(
            "UPDATE withdrawals SET state = 'failed', exchange = NULL"
            " WHERE id = ? AND state = 'pending'",
            (melt.id,),
        ).rowcount
    )
