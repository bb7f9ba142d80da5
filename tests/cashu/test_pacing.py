"""The rests after status 429, with no mint and no real time."""

import random

import pytest

from louver_cashu.pacing import Pace
from tests.support.mints import RateLimit


@pytest.mark.parametrize("seed", range(10))
def test_wallets_that_share_an_address_do_not_break_each_others_silence_for_ever(seed):
    limit, draw = RateLimit(), random.Random(seed)
    limit.sleep(-limit.now() % 90 + 9 * seed)
    began = limit.now()
    next_try = {Pace("mint", limit.now): began + draw.randrange(40) for _ in range(100)}
    while next_try and limit.now() < began + 15 * 60:
        pace = min(next_try, key=next_try.get)
        limit.sleep(next_try.pop(pace) - limit.now())
        if not limit.allows("/v1/swap"):
            next_try[pace] = limit.now() + pace.rest(61) + draw.randrange(10)
    assert not next_try


def test_a_rest_is_never_cut_short_but_ends_if_the_clock_is_set_far_back():
    limit = RateLimit()
    pace = Pace("mint", limit.now)
    assert (pace.rest(61), pace.rest(5)) == (61, 61)
    limit.sleep(-3600)
    assert (pace.seconds_left(), pace.rest(61)) == (0, 61)


def test_a_mint_that_asks_for_short_rests_gets_short_ones():
    limit = RateLimit()
    pace = Pace("mint", limit.now)
    for _ in range(3):
        limit.sleep(pace.rest(2))
    assert limit.slept == 6
