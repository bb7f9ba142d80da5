"""Rate cards: the public terms of a profile. No weight of the profile is read here."""

import hmac

import msgspec

from louver.vault import Database, Vault
from louver.wallet.profiles import profiles
from louver.wallet.profiles.problems import parts_of, rates_of, refusal_of_name
from louver.wallet.profiles.profiles import Profile
from louver.wallet.selling import outside_payment, trusted_mints
from louver.wallet.selling.offers import Record
from louver_common.sql import to_json
from louver_protocol import Acceptance, CashuTerms, ManualTerms, ProtocolError, RateCard
from louver_protocol.wallet_side import limits, wallet_key

PAYMENT_SECONDS = 14 * 24 * 3600  # Long enough for an international bank transfer.
MAX_NAMED_CARDS = 100  # For one site. An offer on an older card is told to ask again.


def signing_seed(vault: Vault, origin: str) -> bytes:
    """Each broker sees its own key, so brokers cannot use the key to link the owner's sales."""
    return vault.secret(f"release key for {origin}")


def rate_card(
    vault: Vault, db: Database, origin: str, profile: Profile, only: list[str] | None = None
) -> RateCard:
    """The card for the whole profile, or for the categories named in `only`."""
    parts, rates = parts_of(profile, only), rates_of(profile, only)
    published = {name: rate for name, rate in zip(parts, rates, strict=True) if rate}
    ways = {
        "manual": outside_payment.manual_payment(db).enabled,
        "cashu": bool(trusted_mints.accepting(db, profile.currency)),
    }
    return RateCard(
        id=_card_id(vault, origin, profile, only),
        origin=origin,
        profile=profile.name,
        categories=list(parts),
        currency=profile.currency,
        full_price=sum(rates),
        payment=[way for way, is_open in ways.items() if is_open],
        wallet_key=wallet_key(signing_seed(vault, origin)),
        rates=published if profile.publish_rates else None,
        only=only,
        stand_ins=[name for name, members in parts.items() if members[0].withheld],
        source="by_hand" if profile.kind == "manual" else "imported",
        precision=limits.PARTS // (profile.steps or limits.PARTS),
        optional_terms=["pays"],
    )


def refusal_of_names(profile: Profile, only: list[str]) -> ProtocolError | None:
    """Why a broker cannot have a card for these categories. It uses public terms alone."""
    if not profile.named_sales:
        return ProtocolError("named_sales_off")
    on_sale = profile.parts_on_sale()
    for name in only:
        if name not in on_sale:
            return ProtocolError(refusal_of_name(profile, name).code, f"It is {name!r}.")
    return None


def remember(db: Database, card: RateCard) -> None:
    """Keep a named card's categories, because an offer will quote only its id."""
    # REPLACE gives a card that is asked for again a new rowid, so it is forgotten last.
    db.execute(
        "REPLACE INTO named_cards VALUES (?, ?, ?)", (card.id, card.origin, to_json(card.only))
    )
    db.execute(
        "DELETE FROM named_cards WHERE rowid IN (SELECT rowid FROM named_cards WHERE origin = ?"
        " ORDER BY rowid DESC LIMIT -1 OFFSET ?)",
        (card.origin, MAX_NAMED_CARDS),
    )


def names_on(db: Database, card_id: str) -> list[str] | None:
    """The categories of a named card that was given out, or None for any other id."""
    row = db.execute("SELECT categories FROM named_cards WHERE id = ?", (card_id,)).fetchone()
    return msgspec.json.decode(row[0], type=list[str]) if row else None


def is_stale(vault: Vault, db: Database, offer: Record) -> bool:
    """Whether an undecided offer was written for a card that has changed since."""
    if offer.state != "offered":
        return False
    profile = profiles.find(db, offer.terms.profile)
    # Vault format 1 took offers on a card with nothing for sale.
    if profile is None or not profile.full_price or (offer.only and not profile.named_sales):
        return True
    return _card_id(vault, offer.origin, profile, offer.only) != offer.terms.card


def _card_id(vault: Vault, origin: str, profile: Profile, only: list[str] | None) -> str:
    """It changes with any price, published or not, and differs between wallets and brokers.

    So an offer is good only for the terms, and the wallet, that it was written for.
    """
    terms: list[object] = [
        *(origin, profile.name, profile.currency),
        *(list(profile.as_sold()), rates_of(profile)),
    ]
    # With the usual precision and no names, the id is the one that vault format 1 gave.
    if only or profile.steps != (None if profile.kind == "manual" else profiles.DEFAULT_STEPS):
        terms += [profile.steps, only]
    key = vault.secret("rate card ids")
    return hmac.digest(key, msgspec.json.encode(terms), "sha256")[:16].hex()


def acceptance(db: Database, offer: Record, now: int) -> Acceptance:
    terms = offer.terms
    manual, urls = outside_payment.manual_payment(db), trusted_mints.accepting(db, terms.currency)
    # They may say who the owner is, so a broker that cannot use them does not get them.
    instructions = manual.instructions if terms.pays is None or terms.pays.manual else ""
    return Acceptance(
        amount=terms.amount,
        currency=terms.currency,
        pay_by=now + PAYMENT_SECONDS,
        manual=ManualTerms(instructions=instructions, reference=offer.id[:12])
        if manual.enabled
        else None,
        cashu=CashuTerms(unit=terms.currency.lower(), mints=urls) if urls else None,
    )
