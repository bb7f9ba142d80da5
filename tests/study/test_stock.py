"""Planning tokens ahead, with coins that no mint has signed."""

import random
import secrets

import pytest

from louver_cashu import coins
from louver_cashu.keysets import Keysets
from louver_cashu.limits import MAX_PROOFS
from louver_cashu.models import Keys, Keyset, Proof, total
from louver_cashu.planning import Planner
from louver_study import limits, stock

KEYSET = Keyset("00" * 8, "usd", active=True, input_fee_ppk=100)


def new_coins(sizes):
    return [Proof(size, KEYSET.id, secrets.token_hex(), "") for size in sizes]


def pay_one_by_one(amounts, funds):
    """The number of swaps, and the coins that are left."""
    planner = Planner(None, Keysets([KEYSET]), "usd", 0)
    planner.keys = Keys(KEYSET.id, {2**bit: "" for bit in range(32)})
    held, swaps = new_coins(planner.sizes(funds)), 0
    for number, amount in enumerate(amounts):
        if not (token := stock.ready(planner, held, amount)):
            expected = amounts[:number][::-1][: limits.MOST_TOKENS_AHEAD]
            plan = stock.plan(planner, held, amount, expected, room=total(held))
            assert max(len(plan.inputs), len(plan.sizes)) <= MAX_PROOFS
            assert sum(plan.sizes) == planner.keysets.worth(plan.inputs)
            made = new_coins(plan.sizes)
            token = coins.exactly(made, planner.with_fee(amount))
            held, swaps = list({*held, *made} - {*plan.inputs}), swaps + 1
        assert planner.keysets.worth(token) == amount
        held = list({*held} - {*token})
    return swaps, held


@pytest.mark.parametrize(("least", "most"), [(100, 100), (50, 200), (1000, 5000)])
def test_a_hundred_people_stay_within_a_mints_limit_and_cost_little_in_fees(least, most):
    amounts = random.Random(0).choices(range(least, most + 1), k=100)
    swaps, _ = pay_one_by_one(amounts, funds=sum(amounts) + 2 * len(amounts))
    assert swaps < limits.SWAPS_A_MINUTE


def test_a_small_study_makes_few_coins_that_it_never_uses():
    swaps, left = pay_one_by_one([100] * 3, funds=100_000)
    assert (swaps, len(left) < 20) == (2, True)
