"""The owner's view of a profile."""

from msgspec import Struct

from louver.currencies import DECIMALS
from louver.vault import Database, Vault
from louver.wallet.imports import editions, totals
from louver.wallet.profiles import profiles
from louver.wallet.profiles.problems import actual_shares, problem_of
from louver.wallet.profiles.profiles import Kind


class ProfileView(Struct):
    """The edition on sale. The lists are in the order of `categories`; amounts are minor units."""

    name: str
    kind: Kind
    edition: int
    frozen_at: int
    current: bool
    """False when a refresh would change the edition."""
    coverage: float | None
    """The share of what was imported that has a category; null for a profile by hand."""
    risk: str
    initial_name: str
    currency: str
    decimals: int
    full_price: int
    publish_rates: bool
    categories: list[str]
    actual: list[float]
    initial: list[float]
    rates: list[int | None]
    """Null for a withheld category."""
    groups: dict[str, list[str]]
    """The members of each of `categories` that is a group."""
    warnings: list[str]


def show(vault: Vault, name: str) -> ProfileView:
    with vault.read() as db:
        return _view(db, name)


def show_all(vault: Vault) -> list[ProfileView]:
    with vault.read() as db:
        return [_view(db, name) for name in profiles.names(db)]


def _view(db: Database, name: str) -> ProfileView:
    profile = profiles.load(db, name)
    offered = problem_of(profile)
    return ProfileView(
        name=name,
        kind=profile.kind,
        edition=profile.edition,
        frozen_at=profile.frozen_at,
        current=editions.is_current(db, profile),
        coverage=totals.coverage(totals.by_category(db, name)),
        risk=profile.risk,
        initial_name=profile.initial_name,
        currency=profile.currency,
        decimals=DECIMALS[profile.currency],
        full_price=profile.full_price,
        publish_rates=profile.publish_rates,
        categories=offered.categories,
        actual=actual_shares(profile),
        initial=offered.initial,
        rates=[rate or None for rate in offered.rates],
        groups={
            group: [member.name for member in members]
            for group, members in profile.groups().items()
            if members[0].group
        },
        warnings=editions.warnings(db, profile),
    )
