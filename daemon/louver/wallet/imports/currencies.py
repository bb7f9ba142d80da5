"""The one currency that a spending profile counts. Currencies are never added together.

It is the owner's choice, or else the main currency of the first statement with purchases on sale.
"""

from collections import Counter
from decimal import Decimal

from msgspec import Struct

from louver.currencies import DECIMALS
from louver.errors import Conflict
from louver.sources.events import MONEY_PLACES, NO_CURRENCY
from louver.steps import Do, Notice
from louver.vault import Database, Vault
from louver.wallet.imports import events, item_table
from louver.wallet.money import check_currency
from louver.wallet.profiles import profiles
from louver.wallet.profiles.profiles import Profile
from louver.wallet.profiles.spending import Choice, Purchases, automatic


class Spending(Struct):
    currency: str
    """`XXX` for the statements that name none."""
    purchases: int
    spent: str
    counted: bool


class Currencies(Struct):
    currency: str
    unnamed: str
    """The currency that a statement is assumed to be in if it names no currency."""
    spending: list[Spending]


def show(vault: Vault, name: str) -> Currencies:
    with vault.read() as db:
        _check_spending(profiles.load(db, name))
        return _currencies(db, name)


def choose(vault: Vault, name: str, currency: str | None, unnamed: str | None = None) -> Currencies:
    """Count another currency, or set the currency of statements that name no currency."""
    with vault.transaction() as db:
        _check_spending(profiles.load(db, name))
        old = chosen(db, name)
        currency = _checked(db, name, currency) if currency else old.currency
        if unnamed:
            unnamed = _checked(db, name, unnamed)
            currency = unnamed if currency == NO_CURRENCY else currency
        else:
            unnamed = currency if NO_CURRENCY in (currency, old.unnamed) else old.unnamed
        db.execute("REPLACE INTO spending_currencies VALUES (?, ?, ?)", (name, currency, unnamed))
        return _currencies(db, name)


def chosen(db: Database, name: str) -> Choice:
    """The currency that a profile counts. Visits have the currency ""."""
    if choice := owners_choice(db, name):
        return choice
    sums = item_table.by_category(db, name)
    return automatic(profiles.load(db, name), sums, by_statement(db, name))


def by_statement(db: Database, name: str) -> list[Purchases]:
    """The purchases of each statement. With only one currency they decide nothing, and it is []."""
    held = [currency for currency, _, _ in item_table.by_currency(db, name)]
    if len(held) < 2:
        return []
    placed = {
        id_: (item.category, currency)
        for currency in held
        for id_, item in item_table.placed_by_id(db, name, [currency]).items()
    }
    counts: Counter[tuple[int, str, str]] = Counter()
    for source, sums in events.counted(db, name, "source"):
        for item, purchases, _ in sums:
            if item in placed:
                counts[source, *placed[item]] += purchases
    return [(*key, count) for key, count in counts.items()]


def forget(db: Database, name: str) -> None:
    db.execute("DELETE FROM spending_currencies WHERE profile = ?", (name,))


def warnings(db: Database, name: str) -> list[Notice]:
    """Warn of purchases left out because of their currency, or counted in an assumed one."""
    found, notices = _currencies(db, name), []
    if left_out := [entry for entry in found.spending if not entry.counted]:
        amounts = ", ".join(f"{entry.spent} in {_in_words(entry.currency)}" for entry in left_out)
        message = f"Only purchases in {_in_words(found.currency)} count. Left out: {amounts}."
        notices.append(Notice(message, Do.choose_currency(profile=name)))
    if sum(entry.counted for entry in found.spending) > 1:
        message = f"Statements that name no currency are assumed to be in {found.currency}."
        notices.append(Notice(message, Do.name_currency(profile=name)))
    return notices


def amount(weight: int, currency: str) -> str:
    """A weight as decimal text, with the currency's decimals, or more if needed to be exact."""
    exact = Decimal(weight).scaleb(-MONEY_PLACES)
    usual = round(exact, DECIMALS.get(currency, 2))
    return f"{usual if usual == exact else exact:f}"


def owners_choice(db: Database, name: str) -> Choice | None:
    row = db.execute(
        "SELECT currency, unnamed FROM spending_currencies WHERE profile = ?", (name,)
    ).fetchone()
    return Choice(*row) if row else None


def _currencies(db: Database, name: str) -> Currencies:
    choice = chosen(db, name)
    spending = [
        Spending(currency, count, amount(weight, currency), choice.counts(currency))
        for currency, count, weight in item_table.by_currency(db, name)
        if count
    ]
    return Currencies(choice.currency or NO_CURRENCY, choice.unnamed or NO_CURRENCY, spending)


def _checked(db: Database, name: str, text: str) -> str:
    """A known currency, or one that a statement had, which may no longer be in use."""
    held = {entry.currency for entry in _currencies(db, name).spending}
    return text.upper() if text.upper() in held else check_currency(text)


def _check_spending(profile: Profile) -> None:
    if profile.kind != "spending":
        raise Conflict(
            "wrong_profile_kind",
            f"{profile.name!r} is a {profile.kind} profile, and holds no purchases.",
            "Name a profile into which statements were imported.",
        )


def _in_words(currency: str) -> str:
    return "an unnamed currency" if currency == NO_CURRENCY else currency
