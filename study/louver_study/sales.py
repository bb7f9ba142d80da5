"""The steps of one participant: `look`, `bid`, `accept` and `deliver`. Each can be repeated.

A participant is known by a ticket: the code in their invitation, or in an open study a random
text that their page makes. Their page and their wallet may both lie.
"""

import secrets
from typing import Literal
from urllib.parse import quote

from msgspec import Struct
from msgspec.structs import replace

from louver_cashu.models import total
from louver_cashu.transport import is_address_of
from louver_common.errors import Conflict, Denied, Invalid, NotFound
from louver_protocol import (
    Acceptance,
    ApparentProfile,
    Pays,
    ProtocolError,
    RateCard,
    Release,
    Status,
    offer_id,
)
from louver_protocol._offers import verify_offer
from louver_study import clock, errors, limits
from louver_study.config import Config
from louver_study.store import books, participants, payments, swaps
from louver_study.store.folder import Database, Study
from louver_study.store.participants import Participant
from louver_study.store.payments import Payment
from louver_study.store.swaps import Swap

Step = Literal["new", "offered", "paying", "owed", "sent", "lapsed", "done"]

_STEPS: dict[payments.State, Step] = {
    "due": "paying",
    "swapping": "paying",
    "issued": "paying",
    "taken": "paying",
    "reclaiming": "paying",
    "returned": "lapsed",
    "owed": "owed",
    "paid": "sent",
    "cancelled": "lapsed",
}
_CODE_LETTERS = "ABCDEFGHJKLMNPQRSTUVWXYZ23456789"  # None looks like another.


class Progress(Struct, omit_defaults=True):
    """What the holder of a ticket may know. It has no token and no shares."""

    step: Step
    offer: str | None = None
    offer_id: str | None = None
    price: str | None = None
    code: str | None = None
    erase_at: int | None = None
    return_to: str | None = None


def invite(study: Study, count: int) -> list[str]:
    """New links. Only their hashes are stored."""
    tickets = [secrets.token_hex(16) for _ in range(count)]
    with study.transaction() as db:
        if books.read(db, "closed"):
            raise Conflict("closed", "The study is closed.", "Make a new one.")
        for ticket in tickets:
            books.mark(db, "invitation", ticket)
        books.add(db, "invited", count)
    return [f"{study.config.origin}/?invite={ticket}" for ticket in tickets]


def is_known(study: Study, ticket: str) -> bool:
    with study.transaction() as db:
        return books.is_marked(db, "invitation", ticket) or books.is_marked(db, "ticket", ticket)


def look(study: Study, ticket: str, *, is_open: bool) -> Progress:
    with study.transaction() as db:
        found = participants.by_ticket(db, ticket)
        if not (found and found.payment):
            _require_admitted(db, ticket, is_open)
        return _progress(study.config, db, found) if found else Progress("new")


def bid(
    study: Study, ticket: str, card: RateCard, panel_id: str | None = None, *, is_open: bool
) -> Progress:
    """Offer the card's full price. This replaces an earlier offer, unless that was accepted.

    No money is set aside yet, or offers that nobody answers could block the whole budget.
    """
    config = study.config
    with study.transaction() as db:
        found = participants.by_ticket(db, ticket)
        if found and found.payment:
            return _progress(config, db, found)
        _require_admitted(db, ticket, is_open)
        _check_card(config, card)
        panel_id = _checked_panel_id(config, panel_id)
        _require_first_time(db, card, panel_id)
        books.require_room(db, card.full_price, config.budget)
        if not (config.pay_outside or _may_have_ecash(db, card.full_price)):
            raise errors.full()
        offer = study.broker.sign_offer(
            card,
            card.full_price,
            purpose=config.purpose,
            retention_days=config.days_kept,
            expires_in=limits.OFFER_SECONDS,
            pays=Pays(manual=config.pay_outside, mints=[config.mint] if config.mint else []),
        )
        study.fix_settings(db, "origin", "profile", "categories", "currency")
        needed = replace(card, payment=[], rates=None, optional_terms=None, source=None)
        participants.put_offer(db, ticket, panel_id, needed, offer)
        if is_open:
            participants.limit_unanswered(db)
        return _progress(config, db, _participant(db, ticket))


def accept(study: Study, ticket: str, status: Status) -> Payment:
    """The participant's one payment, which the wallet's signed acceptance creates."""
    with study.transaction() as db:
        one = _participant(db, ticket)
        due = study.broker.verify_acceptance(status, card=one.card, offer=one.offer)
        if one.payment is None:
            _require_first_time(db, one.card, one.panel_id)
            one.payment = _add_payment(study.config, db, due)
            one.erase_at = clock.now() + limits.UNFINISHED_SECONDS
            participants.save(db, one)
            books.mark(db, "ticket", ticket)
            books.mark(db, "wallet", one.card.wallet_key)
            if one.panel_id:
                books.mark(db, "panel id", one.panel_id)
        return payments.load(db, one.payment)


def deliver(study: Study, ticket: str, release: Release) -> ApparentProfile:
    """Open a release, and store the first one. Only the study's own categories are kept.

    An empty release ends the sale like any other, but its numbers are not the participant's.
    """
    config = study.config
    with study.transaction() as db:
        one = _participant(db, ticket)
        if one.payment is None:
            raise ProtocolError("not_paid")
        profile = study.broker.open_release(release, card=one.card, offer=one.offer)
        if profile.stand_ins:
            raise ProtocolError("bad_release", "A named sale has no stand-ins.")
        if one.code is None:
            days = min(verify_offer(one.offer).terms.retention_days, config.days_kept)
            one.shares = None if profile.empty else profile.apparent[: len(config.categories)]
            books.add(db, "empty", int(profile.empty))
            one.code, one.erase_at = _new_code(), clock.now() + days * limits.DAY
            participants.save(db, one)
            payments.note_delivery(db, one.payment)
    return profile


def _participant(db: Database, ticket: str) -> Participant:
    if found := participants.by_ticket(db, ticket):
        return found
    raise NotFound("no_offer", "The study has no offer for this link.", "Reload the page.")


def _progress(config: Config, db: Database, one: Participant) -> Progress:
    step = _STEPS[payments.load(db, one.payment).state] if one.payment else "offered"
    progress = Progress(step, one.offer, offer_id(one.offer), config.money(one.card.full_price))
    if one.code is None:
        return progress
    return_to = config.return_to and config.return_to.replace("{code}", one.code).replace(
        "{id}", quote(one.panel_id or "", safe="")
    )
    return replace(progress, step="done", code=one.code, erase_at=one.erase_at, return_to=return_to)


def _require_admitted(db: Database, ticket: str, is_open: bool) -> None:
    if books.read(db, "closed"):
        raise errors.closed()
    if books.is_marked(db, "ticket", ticket):
        raise Conflict("used", "You have taken part already.", "Your data has been erased.")
    if not (is_open or books.is_marked(db, "invitation", ticket)):
        message = "This study is by invitation."
        raise Denied("not_invited", message, "Open the whole link that you were sent.")


def _require_first_time(db: Database, card: RateCard, panel_id: str | None) -> None:
    if books.is_marked(db, "wallet", card.wallet_key) or (
        panel_id and books.is_marked(db, "panel id", panel_id)
    ):
        advice = "Each person is paid once. To finish that sale, open the link that you used then."
        raise Conflict("taken_part", "You have taken part already.", advice)


def _check_card(config: Config, card: RateCard) -> None:
    """Only the full price of a named card buys true shares with no stand-ins."""
    named, rest = config.categories, card.categories[len(config.categories) :]
    if (
        (card.profile, card.only, card.categories) != (config.profile, named, named + rest)
        or len(rest) > 1
        or card.stand_ins
        or not card.full_price
    ):
        message = "Your wallet does not sell these categories by name."
        raise Invalid("wrong_card", message, "Update Louver, and check its prices.")
    if config.imported_only and card.source != "imported":
        message = "This study does not buy a profile that was typed by hand."
        raise Invalid("by_hand", message, "Run `louver import`, and try again.")
    if card.currency != config.currency:
        message = f"This study pays in {config.currency}, and your prices are in {card.currency}."
        raise Invalid("wrong_currency", message, "Change the currency in Louver to take part.")
    if card.full_price > config.most_per_person:
        raise Invalid(
            "too_expensive",
            f"Thank you, but your price is {config.money(card.full_price)}, "
            f"and this study can pay at most {config.money(config.most_per_person)}.",
            "Nothing was shared. If you choose to lower your prices in Louver, try again.",
        )


def _checked_panel_id(config: Config, panel_id: str | None) -> str | None:
    if not config.panel_parameter:
        return None
    text = (panel_id or "").strip()
    if 0 < len(text) <= limits.MAX_PANEL_ID_LENGTH and text.isprintable():
        return text
    message = "This link does not have your participant id."
    raise Invalid("no_panel_id", message, "Open the study from your panel's page.")


def _may_have_ecash(db: Database, amount: int) -> bool:
    return total(swaps.held(db)) >= amount or bool(Swap.unfinished(db))


def _add_payment(config: Config, db: Database, due: Acceptance) -> int:
    if due.pay_by <= clock.now():
        raise Conflict("too_late", "The time to pay this offer is over.", "Ask for a new one.")
    outside = due.manual if config.pay_outside and due.manual else None
    if outside and not outside.instructions.strip():
        outside = None
    if _takes_our_ecash(config, due) and (not outside or _may_have_ecash(db, due.amount)):
        books.require_room(db, due.amount, config.budget)  # The purse adds the fees, and spends.
        return payments.add(db, due.amount, None)
    if outside:
        books.spend(db, due.amount, config.budget)
        return payments.add(db, due.amount, outside)
    ways = [f"trust the mint {config.mint}"] * bool(config.mint)
    ways += ["say how you want to be paid"] * config.pay_outside
    raise Conflict(
        "cannot_pay",
        "Your wallet takes no payment that this study can make. Nothing was shared.",
        f"In Louver, {' or '.join(ways)}. Then try again, and accept the new offer.",
    )


def _takes_our_ecash(config: Config, due: Acceptance) -> bool:
    """The wallet's mints are only compared with ours, and never contacted."""
    if not (config.mint and due.cashu and due.cashu.unit == config.currency.lower()):
        return False
    return any(is_address_of(config.mint, address) for address in due.cashu.mints)


def _new_code() -> str:
    """80 random bits."""
    return "-".join("".join(secrets.choice(_CODE_LETTERS) for _ in range(4)) for _ in range(4))
