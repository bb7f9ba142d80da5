"""Automatic answers to offers.

A rule sees only what the broker knows already. A rule about risk would let a broker probe the
profile for free, by making offers and watching which are accepted.
"""

import json
from collections.abc import Iterator
from contextlib import suppress
from typing import Annotated

import msgspec
from msgspec import Meta, Struct
from msgspec.structs import replace

from louver.currencies import DECIMALS
from louver.errors import Conflict, Invalid, NotFound
from louver.steps import Do, Notice
from louver.vault import Database, Vault
from louver.wallet import clock
from louver.wallet.money import Price, format_amount
from louver.wallet.profiles import profiles
from louver.wallet.profiles.problems import parts_of, problem_of
from louver.wallet.selling import consent, decisions, knowledge, offers, sites, ways_to_pay
from louver.wallet.selling.consent import Consent
from louver.wallet.selling.offers import Record
from louver.wallet.selling.sites import owners_origin
from louver_common.sql import to_json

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
    only: Annotated[list[str], Meta(min_length=1)] | None = None
    """If given, it accepts named sales of some of these categories. If not, whole-profile sales."""


Terms = DeclineBelow | AcceptWithin


class Rule(Struct):
    id: int
    currency: str
    """The profile's currency when the rule was made. Offers in other currencies do not match."""
    decimals: int
    terms: Terms
    paused: str | None
    """Why an accept rule does nothing until the owner resumes it."""
    notices: list[Notice] = []
    """What else keeps an accept rule from accepting now, and what the owner should know of it."""

    def __str__(self) -> str:
        """What it does, which is how an owner knows it."""
        terms = self.terms
        which = f"offers for {terms.profile} from {terms.origin or 'any site'}"
        if isinstance(terms, DeclineBelow):
            return f"decline {which} under {format_amount(terms.below, self.currency)}"
        least, most = (format_amount(price, self.currency) for price in (terms.least, terms.most))
        return f"accept {which} of {least} to {most}"


def add(vault: Vault, terms: Terms) -> Rule:
    if terms.origin is not None:
        terms = replace(terms, origin=owners_origin(terms.origin))
    if isinstance(terms, AcceptWithin) and terms.least > terms.most:
        raise Invalid("bad_rule", "The rule's lowest price is above its highest.", "Swap them.")
    with vault.transaction() as db:
        profile = profiles.load(db, terms.profile)
        if isinstance(terms, AcceptWithin):
            parts_of(profile, terms.only)  # It refuses names that are not on sale.
        if len(_all(db)) >= MAX_RULES:
            raise Conflict("too_many_rules", f"There are {MAX_RULES} rules.", "Remove one first.")
        [(number,)] = db.execute(
            "INSERT INTO rules VALUES (NULL, ?, ?, ?, ?) RETURNING id",
            (terms.profile, profile.currency, to_json(terms), to_json(_terms_now(db, terms))),
        ).fetchall()
        rule = _load(db, number)
    return _explained(vault, rule)


def show_all(vault: Vault) -> list[Rule]:
    with vault.read() as db:
        found = _all(db)
    return [_explained(vault, rule) for rule in found]


def paused(db: Database, profile: str) -> list[Rule]:
    return [rule for rule in _all(db) if rule.paused and rule.terms.profile == profile]


def resume(vault: Vault, number: int) -> Rule:
    """Agree to a paused rule under the terms as they are now."""
    with vault.transaction() as db:
        rule = _load(db, number)
        if rule.currency != profiles.load(db, rule.terms.profile).currency:
            raise Conflict(
                "wrong_currency",
                f"This rule is in {rule.currency}, and the prices no longer are.",
                "Remove it, and add a new one.",
            )
        now = to_json(_terms_now(db, rule.terms))
        db.execute("UPDATE rules SET consent = ? WHERE id = ?", (now, number))
        rule = _load(db, number)
    return _explained(vault, rule)


def note_first_key(db: Database, origin: str) -> None:
    """A rule that was made before a site's first offer is bound to that offer's key."""
    for number, _, terms, then in _rows(db):
        if terms.origin == origin and then and consent.KEY not in then:
            then[consent.KEY] = _terms_now(db, terms)[consent.KEY]
            db.execute("UPDATE rules SET consent = ? WHERE id = ?", (to_json(then), number))


def remove(vault: Vault, number: int) -> None:
    with vault.transaction() as db:
        db.execute("DELETE FROM rules WHERE id = ?", (_load(db, number).id,))


def apply(vault: Vault, offer_id: str) -> None:
    """Answer a new offer by the first matching rule. Rules that decline are tried first."""
    with vault.read() as db:
        offer = offers.load(db, offer_id)
        if (rule := _first_match(db, offer)) is None:
            return
        can_be_paid = bool(ways_to_pay.compare(db, offer)[0])
    # An offer that a rule may not or cannot accept stays in the inbox, where the owner is told why.
    accepts = isinstance(rule.terms, AcceptWithin)
    if accepts and (
        not can_be_paid or knowledge.may_give_away(vault, offer.origin, offer.terms.profile)
    ):
        return
    with suppress(Conflict):
        sale = decisions.solve(vault, offer) if accepts else None
        with vault.transaction() as db:
            offer = offers.load(db, offer_id)
            # While it was solved, another offer may have used up the rule's month.
            if _first_match(db, offer) != rule:
                return
            if sale:
                decisions.store_acceptance(vault, db, offer, sale)
            else:
                offers.decline(db, offer)
            offers.note_rule(db, offer, rule.id)


def _explained(vault: Vault, rule: Rule) -> Rule:
    """For the owner alone. It reads the profile, so `apply` must never use it."""
    if not isinstance(terms := rule.terms, AcceptWithin):
        return rule
    at_risk = knowledge.may_give_away(vault, terms.origin, terms.profile)
    with vault.read() as db:
        notices = list(_obstacles(db, rule, terms, at_risk))
        if problem_of(profiles.load(db, terms.profile)).empty:
            message = (
                "Nothing that is for sale was counted in this profile. The rule accepts all the "
                "same: the buyer gets the stand-in, and is told that you have nothing to count."
            )
            notices.append(Notice(message))
    return replace(rule, notices=notices)


def _obstacles(
    db: Database, rule: Rule, terms: AcceptWithin, at_risk: list[str]
) -> Iterator[Notice]:
    if not _is_allowed(db, terms.origin):
        yield Notice("It accepts nothing until you allow its site.")
    if not ways_to_pay.has_any(db, rule.currency):
        yield Notice("It accepts nothing while you have no way to be paid.", Do.set_up_payment())
    elif any(
        offer.state == "offered" and _covers(rule, offer) and not ways_to_pay.compare(db, offer)[0]
        for offer in offers.waiting(db)
    ):
        yield Notice("An offer waits in your inbox, because its buyer has no way to pay you.")
    if at_risk:
        yield Notice(
            "It accepts nothing, because another sale to this buyer might give away what is not "
            f"for sale: {', '.join(at_risk)}. Offers wait in your inbox for you to decide."
        )
    if not _has_turn(db, rule.id, terms, clock.now()):
        yield Notice("It has accepted as many offers as it may in 30 days.")


def _first_match(db: Database, offer: Record) -> Rule | None:
    ordered = sorted(_all(db), key=lambda rule: isinstance(rule.terms, AcceptWithin))
    return next((rule for rule in ordered if _matches(db, rule, offer)), None)


def _matches(db: Database, rule: Rule, offer: Record) -> bool:
    terms = rule.terms
    return _covers(rule, offer) and (
        isinstance(terms, DeclineBelow)
        or (
            not rule.paused
            and _is_allowed(db, offer.origin)  # It may have been blocked as the offer came in.
            and _has_turn(db, rule.id, terms, offer.received)
        )
    )


def _covers(rule: Rule, offer: Record) -> bool:
    terms, offered = rule.terms, offer.terms
    if (terms.profile, rule.currency) != (offered.profile, offered.currency):
        return False
    if terms.origin not in (None, offer.origin):
        return False
    if isinstance(terms, DeclineBelow):
        return offered.amount < terms.below
    return (
        terms.least <= offered.amount <= terms.most
        and terms.purpose in (None, offered.purpose)
        # The same money buys far more of a category that the broker names.
        and bool(terms.only) == bool(offer.only)
        and set(offer.only or ()) <= set(terms.only or ())
    )


def _is_allowed(db: Database, origin: str) -> bool:
    site = sites.find(db, origin)
    return site is not None and site.access == "allowed"


def _has_turn(db: Database, number: int, terms: AcceptWithin, when: int) -> bool:
    return offers.count_decided_by(db, number, since=when - _MONTH) < terms.per_month


def _terms_now(db: Database, terms: Terms) -> Consent:
    site = sites.find(db, terms.origin or "")
    return consent.given(profiles.load(db, terms.profile), site.key if site else None)


def _load(db: Database, number: int) -> Rule:
    if found := [rule for rule in _all(db) if rule.id == number]:
        return found[0]
    raise NotFound("unknown_rule", f"There is no rule {number}.", Do.list_rules())


def _all(db: Database) -> list[Rule]:
    found = []
    for number, currency, terms, then in _rows(db):
        accepts = isinstance(terms, AcceptWithin)
        reason = consent.why_paused(then, _terms_now(db, terms)) if accepts else None
        found.append(Rule(number, currency, DECIMALS[currency], terms, reason))
    return found


def _rows(db: Database) -> list[tuple[int, str, Terms, Consent | None]]:
    return [
        (number, currency, msgspec.json.decode(terms, type=Terms), then and json.loads(then))
        for number, currency, terms, then in db.execute(
            "SELECT id, currency, terms, consent FROM rules ORDER BY 1"
        )
    ]
