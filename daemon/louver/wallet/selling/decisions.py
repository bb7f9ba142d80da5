"""The owner's answers to an offer: accept, decline, and confirm a payment."""

from louver.errors import Conflict, Invalid
from louver.steps import Do
from louver.vault import Database, Vault
from louver.wallet import clock
from louver.wallet.pricing import news, solutions, verdicts
from louver.wallet.pricing.shapes import Row
from louver.wallet.pricing.solutions import Sale
from louver.wallet.profiles import profiles
from louver.wallet.profiles.problems import Problem, problem_of
from louver.wallet.profiles.profiles import Profile
from louver.wallet.released import Released, Sealed
from louver.wallet.selling import cards, knowledge, ledger, offers
from louver.wallet.selling.inbox import OfferView, past_of, view
from louver.wallet.selling.offers import Record
from louver_protocol import ApparentProfile
from louver_protocol.wallet_side import seal_release


def accept(
    vault: Vault,
    offer_id: str,
    released: list[int] | None = None,
    summary: str | None = None,
    *,
    include_withheld: bool = False,
) -> OfferView:
    """Accept an offer, and store what it buys. Accepting again changes nothing.

    `released` and `summary` are what the owner was shown: it is accepted only if they still hold.
    """
    with offers.current(vault) as db:
        offer = offers.load(db, offer_id)
    sale = offer.accepted_sale if _is_accepted(offer) else solve(vault, offer)
    knowledge.accounts_of(vault, offer.origin)  # The slow part, before the vault is locked.
    with offers.current(vault) as db:
        offer = offers.load(db, offer_id)
        if not _is_accepted(offer):
            store_acceptance(vault, db, offer, sale)
            told = _check_withheld(vault, offer, include_withheld)
            if summary not in (None, verdicts.summary(sale.problem, told)):
                raise _changed()
        if released is not None and offer.accepted_sale.released != released:
            raise _changed()
        return view(vault, db, offer)


def _check_withheld(vault: Vault, offer: Record, is_allowed: bool) -> list[Row]:
    """What an offer's sale tells its buyer. It raises if that needs an allowance."""
    rows = news.rows(offer.accepted_sale, past_of(vault, offer))
    if (names := news.given_away(rows)) and not is_allowed:
        message = f"This sale gives away what is not for sale: {', '.join(names)}."
        raise Conflict("gives_away_withheld", message, Do.include_withheld())
    return rows


def solve(vault: Vault, offer: Record) -> Sale:
    """Solving may be slow, so it is done outside any transaction."""
    with vault.read() as db:
        profile = _profile_to_sell(vault, db, offer)
    return solutions.prepare(profile, offer.terms.amount, offer.only)


def store_acceptance(vault: Vault, db: Database, offer: Record, sale: Sale) -> None:
    """Sign and seal now, so that none of this can fail after the broker has paid."""
    now = clock.now()
    if problem_of(_profile_to_sell(vault, db, offer), offer.only) != sale.problem:
        raise _changed()
    acceptance = cards.acceptance(db, offer, now)
    if not (acceptance.manual or acceptance.cashu):
        raise Conflict(
            "no_payment_method",
            f"The wallet has no way to be paid in {offer.terms.currency}.",
            Do.set_up_payment(),
        )
    offers.accept(db, offer, acceptance, sale, seal(vault, offer, sale.problem, sale.released, now))


def seal(vault: Vault, offer: Record, problem: Problem, released: Released, now: int) -> Sealed:
    """The release of a sale, signed by the wallet and readable by its broker alone."""
    terms, seed = offer.terms, cards.signing_seed(vault, offer.origin)
    profile = ApparentProfile(
        offer=offer.id,
        origin=offer.origin,
        profile=terms.profile,
        categories=problem.categories,
        apparent=released,
        stand_ins=problem.stand_ins,
        amount=terms.amount,
        currency=terms.currency,
        accepted_at=now,
        empty=problem.empty,
    )
    return Sealed(seal_release(profile, seed=seed, encryption_key=terms.encryption_key).sealed)


def decline(vault: Vault, offer_id: str, counter: int | None = None) -> OfferView:
    """Refuse an offer. `counter` tells the broker a price that the owner would consider."""
    with offers.current(vault) as db:
        offer = offers.load(db, offer_id)
        if (offer.state, offer.counter) != ("declined", counter):
            offers.decline(db, offer, counter)
        return view(vault, db, offer)


def confirm_payment(
    vault: Vault, offer_id: str, received: int | None = None, *, include_withheld: bool = False
) -> OfferView:
    """Record money that came outside the wallet, which lets the broker collect the release.

    Confirming again with `received` corrects the amount in the ledger, to zero if it bounced.
    """
    with offers.current(vault) as db:
        offer = offers.load(db, offer_id)
        if offer.is_paid:
            if received is not None:
                ledger.correct_amount(db, offer, received)
            return view(vault, db, offer)
        offers.next_state(offer, "pay")
        if received == 0:
            message = "The amount is zero, so the offer is not paid."
            raise Invalid("bad_amount", message, "Confirm it when the money has arrived.")
        # An acceptance that still stands is a promise. One that has ended is given anew.
        if offer.state != "accepted":
            _check_withheld(vault, offer, include_withheld)
        amount = offer.terms.amount if received is None else received
        ledger.record_payment(db, offer, "manual", amount)
        return view(vault, db, offer)


def _is_accepted(offer: Record) -> bool:
    return offer.state == "accepted" or offer.is_paid


def _profile_to_sell(vault: Vault, db: Database, offer: Record) -> Profile:
    offers.next_state(offer, "accept")
    if cards.is_stale(vault, db, offer):
        raise Conflict(
            "stale_card",
            "Your prices or terms have changed since this offer was made.",
            "Decline it. The buyer can ask for the new rate card and offer again.",
        )
    return profiles.load(db, offer.terms.profile)


def _changed() -> Conflict:
    message = "What this offer gives away has changed since it was shown."
    return Conflict("quote_changed", message, "Look at the offer again.")
