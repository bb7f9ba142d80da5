"""The trade-off of a profile: what every price would give away. For the owner only."""

from msgspec import Struct

from louver.currencies import DECIMALS
from louver.disclosure import Tradeoff, tradeoff
from louver.vault import Vault
from louver.wallet.pricing import solutions
from louver.wallet.pricing.inference import face_value, infer
from louver.wallet.pricing.solutions import Sale
from louver.wallet.profiles import profiles
from louver.wallet.profiles.problems import problem_of

# Percentages of the full price. A careful buyer can learn much from even 1 or 2 percent.
_SAMPLED = (0, 1, 2, *range(5, 101, 5))
# Each point costs a reconstruction. More corners than these are too close together to show.
_MAX_CORNERS = 26


class Point(Struct):
    """The figures of a quote for this amount."""

    amount: int
    risk: float | None
    """Null where it is infinite."""
    face_value: float
    inferred: float


class Threshold(Struct):
    amount: int
    """To the nearest minor unit."""
    category: str
    event: str
    """`opens`, `fills`, `recedes` (is no longer full) or `closes`."""


class Curve(Struct):
    """Amounts are minor units, and both lists are in order of amount."""

    profile: str
    currency: str
    decimals: int
    full_price: int
    risk_function: str
    points: list[Point]
    thresholds: list[Threshold]


def curve(vault: Vault, name: str, *, thresholds: bool = True) -> Curve:
    """Without `thresholds` that list is empty, which saves the time of a search for them.

    It is always empty for `hamming`, which picks its categories again at every amount.
    """
    with vault.read() as db:
        profile = profiles.load(db, name)
    offered = problem_of(profile)
    with offered.solving():
        whole = tradeoff(
            offered.sellable,
            offered.initial,
            offered.rates,
            offered.risk,
            covariance=offered.covariance,
        )
        listed = whole.thresholds if thresholds and offered.risk != "hamming" else ()
        amounts = _amounts(whole, offered.full_price)
    return Curve(
        profile=profile.name,
        currency=profile.currency,
        decimals=DECIMALS[profile.currency],
        full_price=offered.full_price,
        risk_function=offered.risk,
        points=[_point(solutions.prepare(profile, amount)) for amount in amounts],
        thresholds=[
            Threshold(round(money), offered.categories[category], event)
            for money, category, event in listed
        ],
    )


def _amounts(whole: Tradeoff, full_price: int) -> list[int]:
    amounts = {full_price * percent // 100 for percent in _SAMPLED}
    if whole.exact and len(corners := whole.breakpoints.tolist()) <= _MAX_CORNERS:
        amounts.update(map(round, corners))
    return sorted(amounts)


def _point(sale: Sale) -> Point:
    return Point(
        amount=sale.amount,
        risk=sale.risk,
        face_value=face_value(sale.problem, sale.apparent),
        inferred=infer(sale).overall,
    )
