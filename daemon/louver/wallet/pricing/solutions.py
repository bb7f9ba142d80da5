"""One solved offer: what is kept from the moment that the owner accepts."""

from msgspec import Struct, field

from louver.wallet.money import apportion
from louver.wallet.profiles.problems import Problem, problem_of
from louver.wallet.profiles.profiles import Profile

MILLION = 1_000_000


class Sale(Struct, frozen=True):
    """Stored as JSON with its offer, so a later solver cannot rewrite what was sold."""

    problem: Problem = field(name="listing")  # The name under which it is stored.
    amount: int
    currency: str
    disclosure: list[float]
    apparent: list[float]
    released: list[int]
    """`apparent` in parts per million: the only numbers that the broker gets."""
    risk: float | None
    """None where it is infinite, as `isd` is when a category is shown to be empty."""


def prepare(profile: Profile, amount: int) -> Sale:
    offered = problem_of(profile)
    solution = offered.solve(amount)
    apparent: list[float] = solution.apparent.tolist()
    return Sale(
        problem=offered,
        amount=amount,
        currency=profile.currency,
        disclosure=[
            share if rate else 0.0
            for share, rate in zip(solution.disclosure.tolist(), offered.rates, strict=True)
        ],
        apparent=apparent,
        released=apportion(MILLION, apparent),
        risk=solution.risk if solution.risk < float("inf") else None,
    )
