"""One solved offer: what is kept from the moment that the owner accepts."""

from msgspec import Struct, field

from louver.wallet.money import apportion
from louver.wallet.profiles.problems import Problem, actual_shares, problem_of
from louver.wallet.profiles.profiles import Profile
from louver.wallet.released import Apparent, Released

MILLION = 1_000_000


class Sale(Struct, frozen=True):
    """Stored as JSON with its offer, so a later solver cannot rewrite what was sold."""

    problem: Problem = field(name="listing")  # The name under which it is stored.
    amount: int
    currency: str
    disclosure: list[float]
    apparent: Apparent
    released: Released
    """`apparent` in parts per million: the only numbers that the broker gets."""
    risk: float | None
    """None where it is infinite, as `isd` is when a category is shown to be empty."""
    actual: list[float] | None = None
    """The real shares, for the owner. Sales from vault format 1 do not have them."""

    @property
    def bought(self) -> set[str]:
        """The categories that it shows exactly, as its buyer can tell from the terms."""
        problem = self.problem
        if problem.empty or self.amount < problem.full_price:
            return set()
        return problem.on_sale & (set(problem.categories) - set(problem.members))


def prepare(profile: Profile, amount: int, only: list[str] | None = None) -> Sale:
    offered = problem_of(profile, only)
    solution = offered.solve(amount)
    apparent = Apparent(solution.apparent.tolist())
    stand_ins = set(offered.stand_ins)
    return Sale(
        problem=offered,
        amount=amount,
        currency=profile.currency,
        disclosure=[
            0.0 if name in stand_ins else share
            for name, share in zip(offered.categories, solution.disclosure.tolist(), strict=True)
        ],
        apparent=apparent,
        released=Released(in_parts(apparent)),
        risk=solution.risk if solution.risk < float("inf") else None,
        actual=actual_shares(profile, only),
    )


def in_parts(shares: list[float]) -> list[int]:
    """Parts per million that add up to a million.

    The last digits of a float depend on categories that stay closed. They are dropped first, so
    that they never decide which of two equal shares is rounded up.
    """
    return apportion(MILLION, [round(share, 11) for share in shares])
