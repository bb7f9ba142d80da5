"""A profile as the solver sees it: withheld categories taken out, and groups merged."""

import math
from collections.abc import Iterator
from contextlib import contextmanager

from msgspec import Struct

from louver.disclosure import InvalidProblem, Solution, SolverError, solve
from louver.errors import Conflict
from louver.wallet.profiles.profiles import Profile

# Rescaling leaves errors of a few ulps. Within them, a category equals its initial share.
_ROUNDING = 1e-14


class Problem(Struct, frozen=True):
    """One disclosure problem, without the money. The lists are in the order of `categories`."""

    profile: str
    edition: int
    risk: str
    categories: list[str]
    sellable: list[float]
    """The paper's q: the actual profile with every withheld category at its initial share."""
    initial: list[float]
    rates: list[int]
    """Zero for a withheld category."""
    covariance: list[list[float]] | None = None

    @property
    def full_price(self) -> int:
        return sum(self.rates)

    def solve(self, amount: int) -> Solution:
        money = min(amount, self.full_price)
        with self.solving():
            return solve(
                self.sellable,
                self.initial,
                self.rates,
                money,
                self.risk,
                covariance=self.covariance,
            )

    @contextmanager
    def solving(self) -> Iterator[None]:
        """Explain a solver error. Only extreme weights or an extreme covariance cause one."""
        try:
            yield
        except (InvalidProblem, SolverError) as error:
            raise Conflict(
                "unsolvable",
                f"{self.profile!r} cannot be priced with {self.risk}. {error}",
                "`louver risk` changes the privacy function.",
            ) from error


def problem_of(profile: Profile) -> Problem:
    """No withheld weight is read here, so none can change a released number, even by an ulp."""
    on_sale = [category for category in profile.categories if not category.withheld]
    weight = math.fsum(category.weight for category in on_sale)
    room = math.fsum(category.initial for category in on_sale)
    # With nothing counted, the initial profile is used as the actual one. Refusing to sell
    # would tell a broker something about the counts for free.
    shares = {c.name: c.weight / weight * room for c in on_sale} if weight else {}

    groups = profile.groups()
    initial = [math.fsum(c.initial for c in members) for members in groups.values()]
    sellable = [
        math.fsum(shares.get(c.name, c.initial) for c in members) for members in groups.values()
    ]
    return Problem(
        profile=profile.name,
        edition=profile.edition,
        risk=profile.risk,
        categories=list(groups),
        sellable=[
            p if math.isclose(q, p, rel_tol=_ROUNDING) else q
            for q, p in zip(sellable, initial, strict=True)
        ],
        initial=initial,
        rates=sold_rates(profile),
        covariance=_merged_covariance(profile),
    )


def _merged_covariance(profile: Profile) -> list[list[float]] | None:
    """The covariance of two sums is the sum of their terms' covariances."""
    if (between := profile.covariance) is None:
        return None
    groups = profile.groups().values()
    return [
        [math.fsum(between[a.name][b.name] for a in row for b in column) for column in groups]
        for row in groups
    ]


def sold_rates(profile: Profile) -> list[int]:
    """The rate of each category as sold, and zero for a withheld one."""
    return [sum(c.rate for c in members if not c.withheld) for members in profile.groups().values()]


def actual_shares(profile: Profile) -> list[float]:
    """The real profile, withheld categories included. For the owner only."""
    weights = [math.fsum(c.weight for c in members) for members in profile.groups().values()]
    total = math.fsum(weights)
    return [weight / total if total else 0.0 for weight in weights]
