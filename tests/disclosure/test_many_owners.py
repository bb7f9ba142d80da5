"""A table of owners gets the answers, the checks and the errors of each owner alone."""

import math
import re
import tracemalloc
from decimal import Decimal

import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal

from louver.disclosure import (
    RISKS,
    InvalidProblem,
    SolverError,
    _arguments,
    _solve,
    solve,
    tradeoff,
)
from louver.disclosure._many import owners as many
from tests.disclosure import cases
from tests.disclosure.cases import CHI_SQUARED, FAMILIES, crowd, sell

VECTORISED = ("sed", "euclidean", "kl", "isd", "tv")
OWNERS, P, W = crowd(cases.ordinary, 24, 20)


def assert_same_as_alone(owners, p, w, money, risk):
    together = sell(owners, p, w, money, risk)
    alone = [sell(q, p, w, money, risk) for q in owners]
    assert_allclose(together.disclosure, [s.disclosure for s in alone], rtol=0, atol=1e-9)
    assert_allclose(together.apparent, [s.apparent for s in alone], rtol=0, atol=1e-9)
    assert_allclose(together.risk, [s.risk for s in alone], rtol=1e-9, atol=1e-20)
    for share, shown in ((0, p), (1, owners)):
        assert (together.apparent == shown)[together.disclosure == share].all()


@pytest.mark.parametrize("risk", ["sed", "kl", "isd", "tv"])
@pytest.mark.parametrize("family", FAMILIES)
def test_each_row_is_the_answer_for_that_owner_alone(family, risk):
    # Nearly all of these owners need the slow search, so a few offers are enough.
    slow = family is cases.lopsided and risk == "isd"
    for n, shares in ((3, (0, 0.5, 1)), (24, (1e-9, 1) if slow else (1e-9, 0.25, 0.998, 1))):
        owners, p, w = crowd(family, n, 16)
        for share in shares:
            assert_same_as_alone(owners, p, w, share * w.sum(), risk)


@pytest.mark.parametrize("risk", [*RISKS, CHI_SQUARED, lambda t, p: (t - p) @ (t - p)])
def test_every_function_takes_many_owners(risk):
    owners, p, w = crowd(cases.whole_percent, 4, 16)
    assert_same_as_alone(np.vstack((owners, p)), p, w, 150, risk)


@pytest.mark.parametrize("risk", VECTORISED)
@pytest.mark.parametrize("family", [cases.ordinary, cases.whole_percent])
def test_few_usual_owners_have_to_be_solved_alone(family, risk, monkeypatch):
    alone, answer = [], _solve._answer
    monkeypatch.setattr(_solve, "_answer", lambda *args: alone.append(args) or answer(*args))
    owners, p, w = crowd(family, 24, 200)
    for share in (0, 0.1, 0.5, 0.9, 0.995, 1 if w.all() else 0.999):
        solve(owners, p, w, share * w.sum(), risk)
    assert len(alone) <= 24


@pytest.mark.parametrize("risk", VECTORISED)
@pytest.mark.parametrize(
    "change",
    [
        lambda delta: delta * math.nan,
        lambda delta: delta * (1 - 1e-8),
        lambda delta: delta + 1e-7 * (0.4 - delta),  # Feasible, but not the least risk.
        lambda delta: delta[:, ::-1],  # It earns the money, but is another owner's.
    ],
)
def test_a_wrong_answer_from_a_block_is_never_returned(monkeypatch, risk, change):
    honest = many._candidates

    def faulty(block, function):
        found = honest(block, function)
        return found._replace(delta=change(found.delta))

    monkeypatch.setattr(many, "_candidates", faulty)
    assert_same_as_alone(OWNERS, P, W, 0.4 * W.sum(), risk)


def test_an_owner_without_an_answer_is_named(monkeypatch):
    honest = _solve._candidates
    monkeypatch.setattr(
        _solve,
        "_candidates",
        lambda problem, risk: honest(problem, risk) if problem.d.any() else [],
    )
    with pytest.raises(SolverError, match=r"^For actual\[2\]: The solver's answer failed"):
        solve([*OWNERS[:2], P], P, W, 1, "cosine")


@pytest.mark.parametrize(
    ("row", "message"),
    [
        ([0.5, math.nan, 0.5], "actual[12][1] is not finite"),
        ([0.6, 0.5, -0.1], "actual[12][2] is negative"),
        ([50, 30, 20], "actual[12] sums to 100, not 1"),
        ([0.5, "0.3", 0.2], "actual[12][1] is of type str"),
        ([0.5, 0.5], "actual[12] has length 2 but actual[0] has length 3"),
        (None, "actual[12] is not a flat list"),
    ],
)
def test_a_wrong_row_is_refused_by_its_number(row, message, monkeypatch):
    monkeypatch.setattr(_arguments, "_BLOCK", 15)
    with pytest.raises(InvalidProblem, match=re.escape(message)):
        solve([[0.5, 0.3, 0.2]] * 12 + [row], [0.2, 0.3, 0.5], [1, 2, 3], 3)


@pytest.mark.parametrize("count", [0, 1, 20])
def test_the_results_have_a_row_for_each_owner_and_are_read_only(count):
    sale = solve(OWNERS[:count], P, W, 1)
    assert sale.disclosure.shape == sale.apparent.shape == (count, 24)
    assert sale.risk.shape == (count,)
    assert not any(part.flags.writeable for part in (sale.disclosure, sale.apparent, sale.risk))


def test_any_kind_of_table_will_do():
    owners = OWNERS.astype(np.float32)
    expected = solve(owners.astype(float), P, W, 1).disclosure
    decimals = [[Decimal(share) for share in row] for row in owners.tolist()]
    for table in (owners, np.asfortranarray(owners), owners.tolist(), tuple(owners), decimals):
        assert_array_equal(solve(table, P, W, 1).disclosure, expected)


@pytest.mark.parametrize("risk", ["sed", "tv"])
def test_many_blocks_give_the_same_rows_in_no_more_memory(risk, monkeypatch):
    monkeypatch.setattr(_arguments, "_BLOCK", 24 * 510)

    def working_memory(copies):
        owners = np.tile(OWNERS, (copies, 1))
        tracemalloc.start()
        sale = solve(owners, P, W, 1, risk)
        kept, peak = tracemalloc.get_traced_memory()
        tracemalloc.stop()
        assert_allclose(sale.disclosure, np.tile(sale.disclosure[:20], (copies, 1)), atol=1e-12)
        return peak - kept

    assert working_memory(1000) < 1.1 * working_memory(100)


def test_a_tradeoff_is_for_one_owner():
    with pytest.raises(InvalidProblem, match="actual is not a flat list"):
        tradeoff(OWNERS, P, W)
