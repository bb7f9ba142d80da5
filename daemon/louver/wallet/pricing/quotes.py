"""Quotes: what an offer would give away. For the owner only."""

from msgspec import Struct

from louver.currencies import DECIMALS
from louver.steps import Notice, sentences
from louver.vault import Vault
from louver.wallet.imports import editions
from louver.wallet.pricing import solutions, verdicts
from louver.wallet.pricing.inference import Inferred, face_value, infer
from louver.wallet.pricing.solutions import Sale
from louver.wallet.pricing.verdicts import Row
from louver.wallet.profiles import precision, profiles, rates
from louver.wallet.profiles.rates import RateChange
from louver.wallet.released import Released


class Quote(Struct, kw_only=True, omit_defaults=True):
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
    summary: str
    """What the buyer learns, in a sentence or two."""
    rows: list[Row]
    """What the buyer learns of each category on sale. Decide on these."""
    cautions: list[str]
    precision: float | None
    """The step to which shares are rounded, in per cent. Null if they are exact."""
    only: list[str] | None
    """The categories of a named sale."""
    groups: dict[str, list[str]]
    """The members of each of `categories` that is a group. None of them is withheld."""
    needs_refresh: bool
    """The edition still counts items that the owner has since moved to a withheld category."""
    warnings: list[str]
    notices: list[Notice] = []
    """The same warnings, with their next steps as data. It is left out if there are none."""
    categories: list[str]
    withheld: list[str]
    actual: list[float]
    """A sale from vault format 1 did not record it, and gives `sellable`. Show `rows`."""
    sellable: list[float]
    """What the full price buys: `actual` rounded, and rescaled around the withheld categories."""
    initial: list[float]
    apparent: list[float]
    disclosure: list[float]
    released: Released
    """`apparent` in parts per million, exactly as the broker gets it."""


def quote(
    vault: Vault,
    name: str,
    amount: int,
    preview: RateChange | None = None,
    only: list[str] | None = None,
) -> Quote:
    """`preview` quotes as if the rates had been changed so, and changes nothing."""
    with vault.read() as db:
        profile = profiles.load(db, name)
        if preview:
            rates.apply(db, profile, preview)
        notices = editions.warnings(db, profile)
        needs_refresh = bool(editions.late_corrections(db, profile))
    quoted = describe(solutions.prepare(profile, amount, only))
    quoted.warnings, quoted.notices = sentences(notices), notices
    quoted.needs_refresh = needs_refresh
    return quoted


def describe(sale: Sale) -> Quote:
    rows = verdicts.rows(sale)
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
        inferred=infer(sale),
        summary=verdicts.summary(offered, rows),
        rows=rows,
        cautions=verdicts.cautions(sale),
        precision=precision.in_percent(offered.steps),
        only=offered.only,
        groups={name: list(of) for name, of in offered.members.items() if name != offered.rest},
        needs_refresh=False,
        warnings=[],
        categories=offered.categories,
        withheld=offered.stand_ins,
        actual=sale.actual or offered.sellable,
        sellable=offered.sellable,
        initial=offered.initial,
        apparent=sale.apparent,
        disclosure=sale.disclosure,
        released=sale.released,
    )
