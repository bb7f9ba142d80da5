"""Automatic answers to offers.

A rule sees only what the broker knows already. A rule about risk would let a broker probe the
profile for free, by making offers and watching which are accepted.
"""

from contextlib import suppress
from typing import Annotated

import msgspec
from msgspec import Meta, Struct
from msgspec.structs import replace

from louver.currencies import DECIMALS
from louver.errors import Conflict, Invalid, NotFound
from louver.vault import Database, Vault
from louver.wallet.columns import to_json
from louver.wallet.money import Price
from louver.wallet.profiles import profiles
from louver.wallet.selling import decisions, offers
from louver.wallet.selling.offers import Record
from louver.wallet.selling.sites import owners_origin

MAX_RULES = 200
_MONTH = 30 * 24 * 3600


class _Terms(Struct, tag_field="action", forbid_unknown_fields=True):
    profile: str


class DeclineBelow(_Terms, tag="decline"):
    """Decline offers under a price, from one site or from all."""

    below: Price
    origin: str | None = None


class AcceptWithin(_Terms, tag="accept"):
    """Accept one site's offers in a range of prices, up to `per_month` times in any 30 days."""

    origin: str
    least: Price
    most: Price
    per_month: Annotated[int, Meta(ge=1, le=10_000)]
    purpose: Annotated[str, Meta(max_length=500)] | None = None
    """If given, the offer must state exactly this."""


Terms = DeclineBelow | AcceptWithin


class Rule(Struct):
    id: int
    currency: str
    """The profile's currency when the rule was made. Offers in other currencies do not match."""
    decimals: int
    terms: Terms


def add(vault: Vault, terms: Terms) -> Rule:
    if terms.origin is not None:
        terms = replace(terms, origin=owners_origin(terms.origin))
    if isinstance(terms, AcceptWithin) and terms.least > terms.most:
        raise Invalid("bad_rule", "The rule's lowest price is above its highest.", "Swap them.")
    with vault.transaction() as db:
        currency = profiles.load(db, terms.profile).currency
        if len(_all(db)) >= MAX_RULES:
            raise Conflict("too_many_rules", f"There are {MAX_RULES} rules.", "Remove one first.")
        [(number,)] = db.execute(
            "INSERT INTO rules VALUES (NULL, ?, ?, ?) RETURNING id",
            (terms.profile, currency, to_json(terms)),
        ).fetchall()
    return Rule(number, currency, DECIMALS[currency], terms)


def show_all(vault: Vault) -> list[Rule]:
    with vault.read() as db:
        return _all(db)


def remove(vault: Vault, number: int) -> None:
    with vault.transaction() as db:
        if number not in (rule.id for rule in _all(db)):
            raise NotFound(
                "unknown_rule", f"There is no rule {number}.", "See `louver rules list`."
            )
        db.execute("DELETE FROM rules WHERE id = ?", (number,))


def apply(vault: Vault, db: Database, offer: Record) -> None:
    """Answer a new offer by the first matching rule. Rules that decline are tried first."""
    ordered = sorted(_all(db), key=lambda rule: isinstance(rule.terms, AcceptWithin))
    if (rule := next((rule for rule in ordered if _matches(db, rule, offer)), None)) is None:
        return
    # An offer that cannot be accepted stays in the inbox, where the owner is told why.
    with suppress(Conflict), vault.transaction():
        if isinstance(rule.terms, AcceptWithin):
            decisions.fix_release(vault, db, offer)
        else:
            offers.decline(db, offer)
        offers.note_rule(db, offer, rule.id)


def _matches(db: Database, rule: Rule, offer: Record) -> bool:
    terms, offered = rule.terms, offer.terms
    if (terms.profile, rule.currency) != (offered.profile, offered.currency):
        return False
    if terms.origin not in (None, offer.origin):
        return False
    if isinstance(terms, DeclineBelow):
        return offered.amount < terms.below
    used = offers.count_decided_by(db, rule.id, since=offer.received - _MONTH)
    return (
        terms.least <= offered.amount <= terms.most
        and terms.purpose in (None, offered.purpose)
        and used < terms.per_month
    )


def _all(db: Database) -> list[Rule]:
    return [
        Rule(number, currency, DECIMALS[currency], msgspec.json.decode(terms, type=Terms))
        for number, currency, terms in db.execute(
            "SELECT id, currency, terms FROM rules ORDER BY 1"
        )
    ]
