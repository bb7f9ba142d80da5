"""What each broker knows, and all of them together.

The accounts are worked out from the ledger when they are asked for, so that recording a payment
never depends on them. They are stored, and only later entries are read the next time.
"""

from collections import defaultdict

import msgspec
from msgspec import Struct

from louver.vault import Vault, faults
from louver.wallet.pricing import accounts
from louver.wallet.pricing.accounts import Account, Known
from louver.wallet.pricing.news import Past
from louver.wallet.pricing.solutions import Sale
from louver.wallet.profiles import profiles
from louver.wallet.selling import ledger, offers
from louver_common.sql import to_json

Accounts = dict[tuple[str, str], Account]
"""By origin and profile."""

_EVERYONE = ""
_BATCH = 500


class Knowledge(Struct):
    """It covers every edition, and every change of prices, stand-in or privacy function."""

    origin: str | None
    """Null for all brokers together, as if they pooled what they bought."""
    profile: str
    sales: int
    known: dict[str, float]
    """The categories to assume known, each with its latest sold share of what was on sale."""
    hints: dict[str, str]
    """What is known of other categories, such as "more than most"."""


class Exposure(Struct):
    origin: str | None
    """Null for all brokers together, as if they pooled what they bought."""
    profile: str
    edition: int
    sales: int
    shown: dict[str, float]
    """For each category that was opened, the largest share of it that a sale disclosed."""
    face_value: float
    """The highest face value of any of the sales."""
    inferred: Known


def show(vault: Vault, origin: str | None = None) -> list[Knowledge]:
    return [
        Knowledge(buyer or None, profile, one.sales, one.learnt.known, one.learnt.hints)
        for (buyer, profile), one in accounts_of(vault, origin).items()
    ]


def by_edition(vault: Vault, origin: str | None = None) -> list[Exposure]:
    return [
        Exposure(buyer or None, profile, number, one.sales, one.shown, one.face_value, one.inferred)
        for (buyer, profile), account in accounts_of(vault, origin).items()
        for number, one in sorted(account.editions.items())
    ]


def past(vault: Vault, origin: str, profile: str, but: str | None = None) -> Past:
    """What a sale to this broker comes on top of. `but` is the offer of that sale."""
    account, unpaid, withheld = _dealings(vault, origin, profile, but)
    return Past(account.learnt, unpaid, withheld)


def may_give_away(vault: Vault, origin: str, profile: str) -> list[str]:
    """The withheld categories that one more sale to this broker might give away.

    Shares are of what is on sale, so two sales show what has been taken off sale between them.
    Only the sales' terms are used here, which the broker knows already.
    """
    account, unpaid, withheld = _dealings(vault, origin, profile)
    return sorted(withheld & set(account.unbought).union(*(one.problem.on_sale for one in unpaid)))


def _dealings(
    vault: Vault, origin: str, profile: str, but: str | None = None
) -> tuple[Account, list[Sale], set[str]]:
    # Read before the ledger, so that an offer that is paid meanwhile is not missed.
    with vault.read() as db:
        open_ = [one for one in offers.undelivered(db, profile) if one.origin == origin]
        found = profiles.find(db, profile)
    return (
        accounts_of(vault, origin).get((origin, profile)) or accounts.after([]),
        [one.accepted_sale for one in open_ if not one.is_paid and one.id != but],
        {category.name for category in found.categories if category.withheld} if found else set(),
    )


def accounts_of(vault: Vault, origin: str | None) -> Accounts:
    """The accounts of one broker, or else of all together and of each."""
    stored, through = _stored(vault)
    changed: Accounts = {}

    def current(key: tuple[str, str]) -> Account:
        """Decoded only when needed: most calls are about one broker of many."""
        if key in changed:
            return changed[key]
        return (
            msgspec.json.decode(stored[key], type=Account) if key in stored else accounts.after([])
        )

    while payments := ledger.payments_after(vault, through, _BATCH):
        sales = defaultdict(list)
        for offer in (payment.offer for payment in payments):
            for buyer in (offer.origin, _EVERYONE):
                sales[buyer, offer.terms.profile].append(offer.accepted_sale)
        for key, sold in sales.items():
            changed[key] = accounts.after(sold, current(key))
        through = payments[-1].number
    if changed:
        _store(vault, changed, through)
    return {key: current(key) for key in sorted({*stored, *changed}) if origin in (None, key[0])}


def _stored(vault: Vault) -> tuple[dict[tuple[str, str], str], int]:
    """Every account as JSON, and the number of the last ledger entry that is in them."""
    with vault.read() as db:
        rows = db.execute("SELECT origin, profile, summary, through FROM knowledge").fetchall()
    found = {(row[0], row[1]): row[2] for row in rows}
    return found, max((row[3] for row in rows), default=0)


def _store(vault: Vault, changed: Accounts, through: int) -> None:
    with faults.unless_full(), vault.transaction() as db:
        # Another process may have got further in the meantime.
        db.executemany(
            "INSERT INTO knowledge VALUES (?, ?, ?, ?) ON CONFLICT DO UPDATE SET"
            " through = excluded.through, summary = excluded.summary"
            " WHERE excluded.through >= through",
            [(*key, through, to_json(account)) for key, account in changed.items()],
        )
