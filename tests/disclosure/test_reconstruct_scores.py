"""How much the informed buyer learns. `tests.benchmarks.buyer` measures it on more owners."""

import numpy as np
import pytest

from louver.disclosure import reconstruct
from tests.support.buyers import TARGETS, buy, random_owner, score, scores, wallet_owner

OWNER = random_owner(1, 5, "uniform")
WALLET = wallet_owner(5, 500)


@pytest.mark.parametrize(("share", "target"), TARGETS.items())
@pytest.mark.parametrize(
    ("owner", "exact"), [(OWNER, True), (random_owner(5, 1, "log-normal"), False), (WALLET, False)]
)
def test_a_sed_release_gives_most_of_the_profile_away(owner, exact, share, target):
    assert np.median(scores(owner, [share], "sed", 11, exact)) >= target


@pytest.mark.parametrize("risk", ["kl", "isd"])
def test_so_do_the_other_smooth_functions(risk):
    assert np.median(scores(OWNER, [0.1], risk, 11)) >= 0.6


def test_tv_gives_little_away_and_more_for_more_money():
    cheap, dear, dearest = (np.median(scores(OWNER, [s], "tv", 30)) for s in (0.01, 0.5, 0.9))
    assert 0 < cheap < 0.15 < dear < 0.4 < dearest


@pytest.mark.parametrize("risk", ["sed", "kl"])
def test_several_releases_tell_more_than_the_best_of_them(risk):
    shares = [0.05, 0.3, 0.6]
    alone = np.max([scores(OWNER, [share], risk, 9) for share in shares], axis=0)
    assert np.median(scores(OWNER, shares, risk, 9)) >= np.median(alone)


@pytest.mark.parametrize("owner", [OWNER, WALLET])
def test_smaller_tv_sales_open_nothing_new_and_teach_little_more(owner):
    rng, gains = np.random.default_rng(5), []
    for q, p, w in (owner(rng) for _ in range(30)):
        releases, money = buy(q, p, w, [0.01, 0.1, 0.3, 0.5], "tv", exact=True)
        moved = np.abs(releases - p)
        assert (np.diff(moved, axis=0) >= -1e-15).all()
        assert (moved[-1] == 0)[w > 0].any()
        together = reconstruct(releases, p, w, money, "tv")
        largest = reconstruct(releases[-1], p, w, money[-1], "tv")
        gains.append(score(together, q, p) - score(largest, q, p))
    # They can only tell which of the open categories have stopped moving.
    assert -0.001 < np.median(gains) < 0.08
