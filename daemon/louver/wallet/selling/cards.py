"""Rate cards: the public terms of a profile. No weight of the profile is read here."""

import hmac

import msgspec

from louver.vault import Database, Vault
from louver.wallet.profiles import profiles
from louver.wallet.profiles.problems import sold_rates
from louver.wallet.profiles.profiles import Profile
from louver.wallet.selling import outside_payment, trusted_mints
from louver_protocol import Acceptance, CashuTerms, ManualTerms, Offer, RateCard
from louver_protocol.wallet_side import wallet_key

PAYMENT_SECONDS = 14 * 24 * 3600  # Long enough for an international bank transfer.


def signing_seed(vault: Vault, origin: str) -> bytes:
    """Each broker sees its own key, so brokers cannot use the key to link the owner's sales."""
    return vault.secret(f"release key for {origin}")


def rate_card(vault: Vault, db: Database, origin: str, profile: Profile) -> RateCard:
    categories, rates = list(profile.groups()), sold_rates(profile)
    # The id changes with any price, published or not, and differs between wallets and brokers:
    # an offer is good only for the terms, and the wallet, that it was written for.
    terms = msgspec.json.encode([origin, profile.name, profile.currency, categories, rates])
    published = {name: rate for name, rate in zip(categories, rates, strict=True) if rate}
    ways = {
        "manual": outside_payment.manual_payment(db).enabled,
        "cashu": bool(trusted_mints.accepting(db, profile.currency)),
    }
    return RateCard(
        id=hmac.digest(vault.secret("rate card ids"), terms, "sha256")[:16].hex(),
        origin=origin,
        profile=profile.name,
        categories=categories,
        currency=profile.currency,
        full_price=profile.full_price,
        payment=[way for way, is_open in ways.items() if is_open],
        wallet_key=wallet_key(signing_seed(vault, origin)),
        rates=published if profile.publish_rates else None,
    )


def is_current(vault: Vault, db: Database, terms: Offer) -> bool:
    """Whether the card that an offer was written for is still the current one."""
    profile = profiles.find(db, terms.profile)
    return profile is not None and rate_card(vault, db, terms.origin, profile).id == terms.card


def acceptance(db: Database, offer_id: str, terms: Offer, now: int) -> Acceptance:
    manual, urls = outside_payment.manual_payment(db), trusted_mints.accepting(db, terms.currency)
    return Acceptance(
        amount=terms.amount,
        currency=terms.currency,
        pay_by=now + PAYMENT_SECONDS,
        manual=ManualTerms(instructions=manual.instructions, reference=offer_id[:12])
        if manual.enabled
        else None,
        cashu=CashuTerms(unit=terms.currency.lower(), mints=urls) if urls else None,
    )
