"""An account is a plain function of a list of sales."""

import msgspec
import numpy as np
import pytest

from louver.wallet.pricing import accounts, solutions
from tests.support.profiles import ON_SALE, imported, someone


def random_sales(seed):
    """Named and whole sales, under two functions and over two editions, with repeats."""
    random = np.random.default_rng(seed)
    editions = [someone(random), someone(random)]
    sales = []
    for edition in random.integers(2, size=5).tolist():
        profile = imported(editions[edition], edition=edition, risk=("tv", "sed")[seed % 2])
        only = random.choice(ON_SALE, random.integers(3), replace=False).tolist() or None
        sale = solutions.prepare(profile, int(random.integers(1, 600)), only)
        sales += [sale] * random.integers(1, 3)
    return sales


@pytest.mark.parametrize("seed", range(4))
def test_it_goes_on_from_any_stored_account_and_leaves_that_alone(seed):
    sales = random_sales(seed)
    whole = accounts.after(sales)
    assert whole.sales == sum(edition.sales for edition in whole.editions.values()) == len(sales)
    for cut in range(len(sales)):
        stored = msgspec.json.encode(accounts.after(sales[:cut]))
        before = msgspec.json.decode(stored, type=accounts.Account)
        assert accounts.after(sales[cut:], before) == whole
        assert msgspec.json.encode(before) == stored


def test_the_same_release_again_is_counted_and_tells_nothing_new():
    sale = solutions.prepare(imported(someone(np.random.default_rng(0))), 50, ["travel"])
    once, twice = accounts.after([sale]), accounts.after([sale, sale])
    assert (twice.sales, twice.learnt.known.keys()) == (2, {"travel"})
    assert twice.learnt == once.learnt
