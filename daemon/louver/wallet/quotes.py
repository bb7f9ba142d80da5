"""Quotes: what an offer would give away. For the owner only."""

import math

from msgspec import Struct

from louver.vault import Vault
from louver.wallet import profiles, sales
from louver.wallet.listing import actual_shares
from louver.wallet.money import DECIMALS
from louver.wallet.sales import Sale


class Quote(Struct):
    """The lists are in the order of `categories`; amounts are minor units."""

    profile: str
    edition: int
    amount: int
    currency: str
    decimals: int
    full_price: int
    risk_function: str
    risk: float | None
    """The privacy function's value; null where it is infinite."""
    face_value: float
    """How much of the way from `initial` to `sellable` the release goes, from 0 to 1."""
    categories: list[str]
    withheld: list[str]
    actual: list[float]
    sellable: list[float]
    """What the full price buys: `actual`, rescaled around the withheld categories."""
    initial: list[float]
    apparent: list[float]
    disclosure: list[float]
    released: list[int]
    """`apparent` in parts per million, exactly as the broker gets it."""


def quote(vault: Vault, name: str, amount: int) -> Quote:
    with vault.read() as db:
        profile = profiles.load(db, name)
    return describe(sales.prepare(profile, amount), actual_shares(profile))


def describe(sale: Sale, actual: list[float] | None = None) -> Quote:
    """A past sale keeps no withheld shares, so its `actual` is what was sellable."""
    offered = sale.listing
    return Quote(
        profile=offered.profile,
        edition=offered.edition,
        amount=sale.amount,
        currency=sale.currency,
        decimals=DECIMALS[sale.currency],
        full_price=offered.full_price,
        risk_function=offered.risk,
        risk=sale.risk,
        face_value=_face_value(sale),
        categories=offered.categories,
        withheld=[n for n, rate in zip(offered.categories, offered.rates, strict=True) if not rate],
        actual=actual or offered.sellable,
        sellable=offered.sellable,
        initial=offered.initial,
        apparent=sale.apparent,
        disclosure=sale.disclosure,
        released=sale.released,
    )


def _face_value(sale: Sale) -> float:
    gaps = [abs(q - p) for q, p in zip(sale.listing.sellable, sale.listing.initial, strict=True)]
    shown = math.fsum(gap * share for gap, share in zip(gaps, sale.disclosure, strict=True))
    return shown / math.fsum(gaps) if shown else 0.0
