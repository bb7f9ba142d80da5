"""Quotes: what an offer would give away. For the owner only."""

from msgspec import Struct

from louver.currencies import DECIMALS
from louver.vault import Vault
from louver.wallet.imports import editions
from louver.wallet.pricing import solutions
from louver.wallet.pricing.inference import Inferred, face_value, infer
from louver.wallet.pricing.solutions import Sale
from louver.wallet.profiles import profiles, rates
from louver.wallet.profiles.problems import actual_shares
from louver.wallet.profiles.rates import RateChange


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
    inferred: Inferred
    warnings: list[str]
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


def quote(vault: Vault, name: str, amount: int, preview: RateChange | None = None) -> Quote:
    """`preview` is a change of rates to use for this quote only. It is not stored."""
    with vault.read() as db:
        profile = profiles.load(db, name)
        warnings = editions.warnings(db, profile)
    if preview:
        rates.apply(profile, preview)
    quoted = describe(solutions.prepare(profile, amount))
    quoted.actual, quoted.warnings = actual_shares(profile), warnings
    return quoted


def describe(sale: Sale) -> Quote:
    """A sale keeps no withheld shares, so here `actual` is what was sellable."""
    offered = sale.problem
    return Quote(
        profile=offered.profile,
        edition=offered.edition,
        amount=sale.amount,
        currency=sale.currency,
        decimals=DECIMALS[sale.currency],
        full_price=offered.full_price,
        risk_function=offered.risk,
        risk=sale.risk,
        face_value=face_value(offered, sale.apparent),
        inferred=infer(offered, sale.amount, sale.apparent),
        warnings=[],
        categories=offered.categories,
        withheld=[n for n, rate in zip(offered.categories, offered.rates, strict=True) if not rate],
        actual=offered.sellable,
        sellable=offered.sellable,
        initial=offered.initial,
        apparent=sale.apparent,
        disclosure=sale.disclosure,
        released=sale.released,
    )
