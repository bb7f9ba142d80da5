"""A profile as the solver sees it: rounded, without withheld categories, and with groups merged.

No withheld weight is read on the way, so none can change a released number, even by an ulp.
"""

import math
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager

from msgspec import Struct

from louver.disclosure import InvalidProblem, Solution, SolverError, solve
from louver.errors import Conflict, Invalid
from louver.steps import Do
from louver.wallet.money import apportion, apportion_positive
from louver.wallet.profiles import profiles
from louver.wallet.profiles.profiles import Category, Profile

OTHERS = "others"

# Rescaling leaves errors of a few ulps. Within them, a category equals its initial share.
_ROUNDING = 1e-14

Parts = dict[str, list[Category]]
"""The categories behind each number of a release."""


class Basis(Struct, frozen=True):
    """Sales with the same basis are made from the same shares."""

    edition: int
    steps: int | None
    on_sale: list[str]
    empty: bool


class Problem(Struct, frozen=True):
    """One disclosure problem, without the money. The lists are in the order of `categories`."""

    profile: str
    edition: int
    risk: str
    categories: list[str]
    sellable: list[float]
    """The paper's q: the rounded profile, with every withheld category at its initial share."""
    initial: list[float]
    rates: list[int]
    """Zero for a withheld category, and for the rest of a named sale."""
    covariance: list[list[float]] | None = None
    steps: int | None = None
    initial_name: str = ""
    only: list[str] | None = None
    """The categories of a named sale."""
    members: dict[str, dict[str, float]] = {}
    """For a group, or the rest of a named sale: each member's share of what is on sale."""
    empty: bool = False
    """Nothing on sale was counted, so `sellable` is the stand-in and says nothing of the owner."""

    @property
    def on_sale(self) -> set[str]:
        """The single categories behind its numbers."""
        parts = set(self.categories) - set(self.stand_ins)
        return {member for name in parts for member in self.members.get(name, [name])}

    @property
    def basis(self) -> Basis:
        return Basis(self.edition, self.steps, sorted(self.on_sale), self.empty)

    @property
    def full_price(self) -> int:
        return sum(self.rates)

    @property
    def stand_ins(self) -> list[str]:
        """The categories of the release that are not for sale. A named sale has none."""
        pairs = zip(self.categories, self.rates, strict=True)
        return [] if self.only else [name for name, rate in pairs if not rate]

    @property
    def rest(self) -> str | None:
        """The name under which a named sale adds up all that it does not name."""
        return self.categories[-1] if self.only and self.only != self.categories else None

    def of_what_is_on_sale(self, shares: Sequence[float]) -> dict[str, float]:
        """Shares in the order of `categories`, without the stand-ins and adding up to 1 again."""
        left_out = set(self.stand_ins)
        sold = [i for i, name in enumerate(self.categories) if name not in left_out]
        room = math.fsum(self.initial[i] for i in sold) or 1.0
        return {self.categories[i]: shares[i] / room for i in sold}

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
        """Explain a solver error: an extreme weight or covariance, or too much work."""
        try:
            yield
        except (InvalidProblem, SolverError) as error:
            raise Conflict(
                "unsolvable",
                f"{self.profile!r} cannot be priced with {self.risk}. {error}",
                Do.change_risk(),
            ) from error


def problem_of(profile: Profile, only: Sequence[str] | None = None) -> Problem:
    """The sale of the whole profile, or of the categories named in `only`."""
    parts = parts_of(profile, only)
    actual, stand_in = _weights_on_sale(profile)
    # Without names, the categories on sale share the room that the stand-ins leave.
    room = 1.0 if only else math.fsum(category.initial for category in profile.on_sale)
    initial = _merged(parts, stand_in, room)
    total = math.fsum(actual.values())
    return Problem(
        profile=profile.name,
        edition=profile.edition,
        risk=profile.risk,
        categories=list(parts),
        sellable=[
            p if math.isclose(q, p, rel_tol=_ROUNDING) else q
            for q, p in zip(_merged(parts, actual, room), initial, strict=True)
        ],
        initial=initial,
        rates=rates_of(profile, only),
        covariance=_merged_covariance(profile, parts),
        steps=profile.steps,
        initial_name=profile.initial_name,
        only=list(dict.fromkeys(only)) if only else None,
        members={
            name: {member.name: actual[member.name] / total for member in members}
            for name, members in parts.items()
            if not members[0].withheld and [member.name for member in members] != [name]
        },
        empty=bool(actual) and not any(category.weight for category in profile.on_sale),
    )


def parts_of(profile: Profile, only: Sequence[str] | None = None) -> Parts:
    """A named sale has the named parts, in the order asked for, and then the rest as one."""
    if not only:
        return profile.as_sold()
    on_sale = profile.parts_on_sale()
    for name in only:
        if name not in on_sale:
            raise refusal_of_name(profile, name)
    named = {name: on_sale[name] for name in only}
    rest = [member for name in on_sale if name not in named for member in on_sale[name]]
    return named | ({profiles.free_name(OTHERS, named): rest} if rest else {})


def refusal_of_name(profile: Profile, name: str) -> Invalid:
    """Why a named sale cannot have `name`, which is not among the parts on sale."""
    on_sale = profile.parts_on_sale()
    if name in profile.as_sold() or any(c.name == name and c.withheld for c in profile.categories):
        advice = f"Choose from: {', '.join(on_sale)}." if on_sale else "Give it a price first."
        return Invalid("not_for_sale", f"{name!r} is not for sale.", advice)
    return profiles.unknown_category(name, on_sale)


def rates_of(profile: Profile, only: Sequence[str] | None = None) -> list[int]:
    """The price of each part. The rest of a named sale is free, unless it is a single category."""
    parts = parts_of(profile, only)
    rates = [sum(c.rate for c in members if not c.withheld) for members in parts.values()]
    if only and len(profile.parts_on_sale()) - len(set(only)) > 1:
        rates[-1] = 0
    return rates


def actual_shares(profile: Profile, only: Sequence[str] | None = None) -> list[float]:
    """The real profile, not rounded. Without names, withheld categories are included."""
    parts = parts_of(profile, only).values()
    weights = [math.fsum(category.weight for category in members) for members in parts]
    total = math.fsum(weights)
    return [weight / total if total else 0.0 for weight in weights]


def _weights_on_sale(profile: Profile) -> tuple[dict[str, float], dict[str, float]]:
    """The actual and the initial weight of each category on sale, in whole steps if rounded.

    Categories are rounded before they are merged, so no grouping or naming gives a finer number.
    """
    names = [category.name for category in profile.on_sale]
    actual: Sequence[float] = [category.weight for category in profile.on_sale]
    initial: Sequence[float] = [category.initial for category in profile.on_sale]
    if profile.steps and names:
        initial = apportion_positive(profile.steps, initial)
        actual = apportion(profile.steps, actual) if any(actual) else actual
    if not any(initial):
        initial = [1.0] * len(names)
    # With nothing counted, the initial profile is used as the actual one. Refusing to sell
    # would tell a broker something about the counts for free.
    return (
        dict(zip(names, actual if any(actual) else initial, strict=True)),
        dict(zip(names, initial, strict=True)),
    )


def _merged(parts: Parts, weights: Mapping[str, float], room: float) -> list[float]:
    total = math.fsum(weights.values())
    return [
        math.fsum(member.initial for member in members)
        if members[0].withheld
        else math.fsum(weights[member.name] for member in members) / total * room
        for members in parts.values()
    ]


def _merged_covariance(profile: Profile, parts: Parts) -> list[list[float]] | None:
    """The covariance of two sums is the sum of their terms' covariances."""
    if (between := profile.covariance) is None:
        return None
    return [
        [
            math.fsum(between[a.name][b.name] for a in row for b in column)
            for column in parts.values()
        ]
        for row in parts.values()
    ]
