"""The paper's results, written out in its own symbols, as tests of `tradeoff`."""

from itertools import combinations, pairwise

import numpy as np
import pytest
from numpy.testing import assert_allclose

from louver.disclosure import RISKS, tradeoff
from tests.disclosure.cases import PAPER, SMOOTH, crowd_covariance, draw, many_zeros, ordinary

CONICAL = (
    np.array([0.3149738258866725, 0.28878731329492047, 0.3462388608184071, 0.05]),
    np.full(4, 0.25),
    np.array([0.22553823388987207, 0.16427405762751338, 0.5165079380466855, 0.0936797704359291]),
)
# The derivative of each term in t. The paper's fᵢ′(δ) is dᵢ times this.
SLOPES = {
    "sed": lambda t, p: 2 * (t - p),
    "kl": lambda t, p: np.log(t / p) + 1,
    "isd": lambda t, p: 1 / p - 1 / t,
}


def sampled(q, p, w, risk, count=17):
    covariance = crowd_covariance(len(q)) if risk == "mahalanobis" else None
    curve = tradeoff(q, p, w, risk, covariance=covariance)
    money = np.linspace(0, curve.full_price, count)
    return curve, money


def split(delta):
    """The categories that are partly open, and those that are full."""
    return (delta > 0) & (delta < 1), delta == 1


def multipliers(q, p, w, delta, risk):
    """γ = (α, β), fitted to the partly open categories, and zᵢ·γ − fᵢ′(δᵢ) for every category."""
    d, partial = np.subtract(q, p), split(delta)[0]
    z, slopes = np.column_stack((d, w)), d * SLOPES[risk](p + delta * d, np.array(p))
    gamma = np.linalg.lstsq(z[partial], slopes[partial])[0]
    return gamma, z @ gamma - slopes


def is_conical(q, p, w):
    """Definition 9 for SED: in order of d/w, each of its triples of hyperplanes meets."""
    order = np.argsort(-(q - p) / w)
    d = (q - p)[order]
    z, upper = np.column_stack((d, w[order])), 2 * d**2
    systems = (
        np.column_stack((z[[i, i - 1, 0]], b))
        for i in range(2, d.size)
        for b in ([0, upper[i - 1], upper[0]], [upper[i], upper[i - 1], 0])
    )
    distinct = (np.diff(d / w[order]) < 0).all()
    return distinct and all(np.linalg.matrix_rank(system, rtol=1e-9) == 2 for system in systems)


def conical_disclosure(d, w, partial, full, money):
    """Theorem 12's δ*, for any split of the categories."""
    m, moved, earned = w / d, d[full].sum(), w[full].sum()
    mean, variance = m[partial].mean(), m[partial].var()
    v = (m - mean) / variance
    inside = (v * (money - earned + moved * mean) - moved) / (d * partial.sum())
    return np.where(partial, inside, full)


def conical_threshold(d, w, partial, full, category):
    """The paper's μₖ,ⱼ, for any split and any category."""
    m = w / d
    mean, variance = m[partial].mean(), m[partial].var()
    return w[full].sum() - d[full].sum() * (mean + variance / (mean - m[category]))


@pytest.mark.parametrize("risk", RISKS)
def test_theorem_1_the_risk_never_falls(risk):
    for q, p, w in draw(ordinary, [3, 7]) + draw(many_zeros, [7]):
        curve, money = sampled(q, p, w, risk)
        risks = curve(money)
        assert risks[0] == 0
        assert (np.diff(risks) >= 0).all()
        assert_allclose(curve.apparent(money[-1]), q, atol=1e-15)


@pytest.mark.parametrize("risk", sorted(set(RISKS) - {"cosine", "hamming"}))
def test_theorem_3_the_risk_is_convex(risk):
    for q, p, w in draw(ordinary, [3, 7, 24]):
        curve, money = sampled(q, p, w, risk)
        risks = curve(money)
        assert (np.diff(risks, 2) >= -1e-12 * risks[-1]).all()


@pytest.mark.parametrize("risk", ["cosine", "hamming"])
def test_theorem_3_does_not_cover_functions_that_are_not_convex(risk):
    curve, money = sampled([1, 0], [0.05, 0.95], [1, 1], risk)
    assert np.diff(curve(money), 2).min() < -1e-3


@pytest.mark.parametrize("risk", SMOOTH)
def test_lemma_4_two_multipliers_decide_every_category(risk):
    for q, p, w in draw(ordinary, [4, 9, 24]):
        curve, money = sampled(q, p, w, risk, count=7)
        for delta in curve.disclosure(money[1:-1]):
            (_, beta), gain = multipliers(q, p, w, delta, risk)
            partial, full = split(delta)
            assert_allclose(gain[partial], 0, atol=1e-9)
            assert (gain[full] >= -1e-9).all()
            assert (gain[delta == 0] <= 1e-9).all()
            assert curve.marginal_risk(w @ delta) == pytest.approx(beta, rel=1e-5)


@pytest.mark.parametrize(("risk", "origin"), [("sed", (0, 0)), ("isd", (0, 0)), ("kl", (1, 0))])
def test_corollary_6_the_path_starts_where_the_lower_hyperplanes_meet(risk, origin):
    for q, p, w in draw(ordinary, [3, 9]):
        z, lower = np.column_stack((q - p, w)), (q - p) * SLOPES[risk](p, p)
        for pair in map(list, combinations(range(q.size), 2)):
            assert_allclose(np.linalg.solve(z[pair], lower[pair]), origin, atol=1e-9)
        first = tradeoff(q, p, w, risk).disclosure(1e-9)
        assert_allclose(multipliers(q, p, w, first, risk)[0], origin, atol=1e-6)


@pytest.mark.parametrize("risk", RISKS)
def test_theorem_7_two_categories_open_alike(risk):
    for q, p, w in draw(ordinary, [2] * 3):
        curve, money = sampled(q, p, w, risk, count=5)
        share = money[:, None] / w.sum()
        assert_allclose(curve.disclosure(money), share.repeat(2, axis=1), atol=1e-12)
        x = share * (q - p)
        if risk == "sed":
            assert_allclose(curve(money), 2 * x[:, 0] ** 2)
        if risk == "kl":
            assert_allclose(curve(money), ((x + p) * np.log(x / p + 1)).sum(axis=1))


def test_theorem_8_three_categories_up_to_the_first_threshold():
    cases_met = set()
    for q, p, w in draw(ordinary, [3] * 40):
        order = np.argsort(-w / (q - p))
        q, p, w = q[order], p[order], w[order]
        d = q - p
        m = w / d
        j = 1 if w[1] <= d[1] * (m[0] + m[2]) / 2 else 2
        active = np.array([True, j == 2, True])
        mean, variance = m[active].mean(), m[active].var()
        threshold = ((j + 1) * d * variance / (m - mean))[active].min()

        curve, money = tradeoff(q, p, w), 0.7 * threshold
        assert curve.breakpoints[1] == pytest.approx(threshold, rel=1e-9)
        delta = active * (m - mean) / variance / ((j + 1) * d) * money
        assert_allclose(curve.disclosure(money), delta, atol=1e-9)
        assert curve(money) == pytest.approx(money**2 / ((j + 1) * variance), rel=1e-9)
        cases_met.add(j)
    assert cases_met == {1, 2}


def test_definition_9_conical_configurations_are_rare():
    q, p, w = CONICAL
    assert is_conical(q, p, w)
    assert is_conical(q[::-1], p, 100 * w[::-1])
    assert not is_conical(q, p, w * [1, 1.001, 1, 1])
    assert not any(is_conical(*case) for case in draw(ordinary, [3, 4, 8] * 20))


def test_proposition_10_conical_hyperplanes_cross_on_lower_ones():
    q, p, w = CONICAL
    z, upper = np.column_stack((q - p, w)), 2 * (q - p) ** 2
    elsewhere = [
        pair
        for pair in map(list, combinations(range(4), 2))
        if np.abs(z @ np.linalg.solve(z[pair], upper[pair])).min() > 1e-12
    ]
    assert elsewhere == [[0, 3]]


def test_lemma_11_conical_categories_fill_in_order_with_the_first_and_last_at_the_end():
    curve = tradeoff(*CONICAL)
    filled = [(point.category, point.money) for point in curve.thresholds if point.event == "fills"]
    assert [category for category, _ in filled] == [1, 2, 0, 3]
    assert [money for _, money in filled] == pytest.approx([0.6902, 0.8068, 1, 1], abs=1e-4)


def test_theorem_12_the_conical_formula_holds_on_every_piece_of_any_configuration():
    for q, p, w in [CONICAL, *draw(ordinary, [4, 6, 12, 24])]:
        curve = tradeoff(q, p, w)
        for start, end in pairwise(curve.breakpoints):
            partial, full = split(curve.disclosure((start + end) / 2))
            for money in (start, end):
                delta = conical_disclosure(q - p, w, partial, full, money)
                assert_allclose(curve.disclosure(money), delta, atol=1e-9)
                assert curve(money) == pytest.approx(np.square(delta * (q - p)).sum(), rel=1e-9)


def test_theorem_12_its_threshold_is_where_a_category_opens_given_the_real_split():
    checked = 0
    for q, p, w in draw(ordinary, [12, 24]):
        curve = tradeoff(q, p, w)
        for money, category, event in curve.thresholds:
            if money and event in ("opens", "closes"):
                partial, full = split(curve.disclosure(money * (1 + 1e-9)))
                formula = conical_threshold(q - p, w, partial, full, category)
                assert formula == pytest.approx(money, rel=1e-9)
                checked += 1
    assert checked > 5


def test_erratum_the_conical_thresholds_as_indexed_miss_the_real_ones():
    q, p, w = CONICAL
    n, i = 4, np.arange(1, 5)
    printed = [
        conical_threshold(q - p, w, (k - n <= i) & (i <= n - j + 1), i >= n - j + 2, k - n - 2)
        for k in range(n + 2, 2 * n + 1)
        for j in range(1, 2 * n - k + 2)  # One more would leave no category partly open.
    ]
    real = tradeoff(q, p, w).breakpoints[1:-1]
    assert real.size == 2
    assert np.abs(np.subtract.outer(printed, real)).min() > 0.01


@pytest.mark.parametrize(
    ("money", "disclosure", "apparent", "risk"),
    [
        (0.7948, (0.6011, 0, 1), (0.4760, 0.4140, 0.1100), 0.0942),
        (0.8974, (0.8005, 0.4999, 1), (0.5480, 0.3420, 0.1100), 0.1358),
        (1, (1, 1, 1), PAPER[0], 0.1981),
    ],
)
def test_the_example(money, disclosure, apparent, risk):
    curve = tradeoff(*PAPER)
    assert curve.disclosure(money) == pytest.approx(disclosure, abs=1e-4)
    assert curve.apparent(money) == pytest.approx(apparent, abs=1e-4)
    assert curve(money) == pytest.approx(risk, abs=1e-4)


def test_the_example_after_its_threshold():
    curve = tradeoff(*PAPER)
    assert curve.breakpoints == pytest.approx([0, 0.794848, 1], abs=1e-6)
    for money in (0.8, 0.9, 0.99):
        delta = curve.disclosure(money)
        printed = (1.9444 * money - 0.9445, 4.8746 * money - 3.8746, 1)
        assert delta == pytest.approx(printed, abs=3e-4)
        printed = (-0.8017 * money + 0.7303, 1.9708 * money - 1.2619)
        assert multipliers(*PAPER, delta, "sed")[0] == pytest.approx(printed, abs=3e-4)


def test_erratum_the_risk_of_one_cent():
    curve = tradeoff(*PAPER)
    assert f"{curve(0.01):.6f} {curve(0.01) / curve(1):.4%}" == "0.000015 0.0075%"


def test_erratum_the_upper_hyperplane_is_at_twice_d_squared():
    q, p, w = map(np.array, PAPER)
    curve = tradeoff(q, p, w)
    gamma, _ = multipliers(q, p, w, curve.disclosure(curve.breakpoints[1] - 1e-9), "sed")
    assert gamma @ (q[2] - p[2], w[2]) == pytest.approx(2 * (q[2] - p[2]) ** 2)
