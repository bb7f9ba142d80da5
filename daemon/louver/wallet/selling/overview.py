"""The owner's view of a profile."""

import math
from collections.abc import Iterator

from msgspec import Struct

from louver.currencies import DECIMALS
from louver.steps import Do, Notice, sentences
from louver.vault import Database, Vault
from louver.wallet.imports import editions, totals
from louver.wallet.profiles import precision, profiles
from louver.wallet.profiles.problems import actual_shares, problem_of
from louver.wallet.profiles.profiles import Kind, Profile
from louver.wallet.selling import offers, rules
from louver.wallet.selling.offers import Record


class ProfileView(Struct, kw_only=True, omit_defaults=True):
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
    """The members of each of `categories` that is a group. A withheld one is listed alone too."""
    warnings: list[str]
    notices: list[Notice] = []
    """The same warnings, with their next steps as data. It is left out if there are none."""
    precision: float | None
    """The step to which shares are rounded for sale, in per cent. Null if they are exact."""
    named_sales: bool
    yours: list[float | None]
    """`actual` as it is sold: rounded shares of what is on sale. Null for a withheld category."""
    stand_in: list[float | None]
    """`initial` on the same basis."""
    empty: bool
    """Nothing on sale was counted, so `yours` is only the stand-in again."""
    undelivered: list[str]
    """The ids of accepted offers that will deliver what was fixed, whatever is changed now."""


def show(vault: Vault, name: str) -> ProfileView:
    with vault.read() as db:
        return _view(db, name)


def show_all(vault: Vault) -> list[ProfileView]:
    with vault.read() as db:
        return [_view(db, name) for name in profiles.names(db)]


def _view(db: Database, name: str) -> ProfileView:
    profile = profiles.load(db, name)
    offered = problem_of(profile)
    yours, stand_in = map(offered.of_what_is_on_sale, (offered.sellable, offered.initial))
    undelivered = offers.undelivered(db, name)
    notices = editions.warnings(db, profile)
    notices += [
        Notice(f"Your rule to {rule} is paused until you resume it. {rule.paused}", Do.list_rules())
        for rule in rules.paused(db, name)
    ]
    notices += map(Notice, _still_delivered(profile, undelivered))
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
        initial=[math.fsum(c.initial for c in part) for part in profile.as_sold().values()],
        rates=[rate or None for rate in offered.rates],
        groups={
            group: [member.name for member in members]
            for group, members in profile.groups().items()
            if members[0].group
        },
        warnings=sentences(notices),
        notices=notices,
        precision=precision.in_percent(profile.steps),
        named_sales=profile.named_sales,
        yours=[yours.get(category) for category in offered.categories],
        stand_in=[stand_in.get(category) for category in offered.categories],
        empty=offered.empty,
        undelivered=[offer.id for offer in undelivered],
    )


def _still_delivered(profile: Profile, undelivered: list[Record]) -> Iterator[str]:
    withheld = {category.name for category in profile.categories if category.withheld}
    for offer in undelivered:
        sold = offer.accepted_sale.problem
        # The rest of a named sale is covered too. Vault format 1 did not store a group's members.
        covered = sold.on_sale | {c.name for c in profile.categories if c.group in sold.on_sale}
        if names := ", ".join(sorted(covered & withheld)):
            yield (
                f"You accepted offer {offer.id[:8]} from {offer.origin} while {names} was for "
                "sale, and that release does not change. "
                + ("It is paid." if offer.is_paid else "Until it is paid, you can withdraw.")
            )
