"""What `mahalanobis` makes of a covariance."""

import re

import numpy as np
import pytest

from louver.disclosure import InvalidProblem, solve
from tests.disclosure.cases import CHI_SQUARED, FAMILIES, PAPER, draw


@pytest.mark.parametrize("family", FAMILIES)
def test_the_covariance_of_one_draw_from_the_initial_profile_gives_chi_squared(family):
    ((q, p, w),) = draw(family, (8,))
    for money in (0.2 * w.sum(), 0.9 * w.sum()):
        sale = solve(q, p, w, money, "mahalanobis", covariance=np.diag(p) - np.outer(p, p))
        assert sale.apparent == pytest.approx(solve(q, p, w, money, CHI_SQUARED).apparent, abs=1e-9)


@pytest.mark.parametrize(
    ("covariance", "message"),
    [
        (None, "covariance is missing"),
        (np.eye(2), "covariance is not 3 by 3"),
        ([[1, 0, 0], [0, 1], [0]], "covariance is not 3 by 3"),
        (np.eye(3).astype(str), "covariance holds something other than floats or integers"),
        (np.diag([1, np.nan, 1]), "covariance[1][1] is not finite"),
        (np.diag([1, 1, 0]), "covariance[2][2] is not above 0"),
        (np.tri(3), "covariance[0][1] differs from covariance[1][0]"),
        (np.ones((3, 3)), "covariance is not positive definite"),
        (np.eye(3) * 1e-320, "covariance is too small to invert"),
    ],
)
def test_a_wrong_covariance_is_refused_by_name(covariance, message):
    with pytest.raises(InvalidProblem, match=re.escape(message)):
        solve(*PAPER, 0.5, "mahalanobis", covariance=covariance)


@pytest.mark.parametrize("risk", ["sed", CHI_SQUARED])
def test_a_covariance_is_never_silently_ignored(risk):
    with pytest.raises(InvalidProblem, match="covariance is for mahalanobis only"):
        solve(*PAPER, 0.5, risk, covariance=np.eye(3))
