import numpy as np
import pytest

from louver.errors import LouverError
from louver.wallet.pricing import quotes, solutions
from louver.wallet.profiles import by_hand
from louver.wallet.profiles.precision import set_precision
from louver.wallet.profiles.problems import problem_of
from louver.wallet.selling import decisions, overview
from tests.support.profiles import imported, someone


@pytest.mark.parametrize("steps", [50, 100, 200, 1000])
def test_both_profiles_are_on_the_grid_of_what_is_on_sale(steps):
    counts = someone(np.random.default_rng(steps))
    problem = problem_of(imported(counts, steps=steps))
    actual, initial = (
        np.array(list(problem.of_what_is_on_sale(shares).values())) * steps
        for shares in (problem.sellable, problem.initial)
    )
    assert actual == pytest.approx(actual.round())
    assert initial == pytest.approx(initial.round())
    assert (actual.round().sum(), initial.round().sum()) == (steps, steps)
    assert initial.round().min() >= 1
    assert np.abs(actual - counts[:18] / counts[:18].sum() * steps).max() < 1


def test_one_more_visit_seldom_changes_a_release():
    random, changed = np.random.default_rng(0), 0
    for _ in range(200):
        counts = someone(random)
        more = counts + random.multinomial(1, counts / counts.sum())
        before, after = (solutions.prepare(imported(c), 300).released for c in (counts, more))
        changed += before != after
    assert changed <= 20


def test_an_imported_profile_cannot_be_exact_and_one_by_hand_starts_so(vault, browsing, paper):
    assert [overview.show(vault, name).precision for name in (browsing, paper)] == [1, None]
    for wrong, message in ((None, "always rounded"), (3.0, "rounded to 3%")):
        with pytest.raises(LouverError, match=message):
            set_precision(vault, browsing, wrong)
    assert quotes.quote(vault, paper, 0).released == [259_000, 414_000, 327_000]
    set_precision(vault, paper, 2.0)
    assert quotes.quote(vault, paper, 0).released == [260_000, 420_000, 320_000]


def test_a_step_too_large_for_the_categories_is_refused(vault):
    by_hand.set_by_hand(vault, "wide", by_hand.ByHand({f"c{i}": 1.0 for i in range(60)}))
    with pytest.raises(LouverError, match="too large for 60 categories"):
        set_precision(vault, "wide", 2.0)


def test_a_new_precision_leaves_an_accepted_sale_and_makes_an_open_offer_stale(vault, buyer):
    accepted, undecided = buyer.offer(900), buyer.offer(900)
    fixed = quotes.quote(vault, "browsing", 900).released
    decisions.accept(vault, accepted)
    set_precision(vault, "browsing", 0.1)
    assert quotes.quote(vault, "browsing", 900).released != fixed
    assert (buyer.card().precision, buyer.status(undecided).stale) == (1000, True)
    decisions.confirm_payment(vault, accepted)
    assert buyer.collect(accepted).apparent == fixed
