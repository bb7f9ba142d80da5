import pytest

from louver.disclosure import RISKS
from louver.errors import NotFound
from louver.wallet.pricing import curves, quotes
from louver.wallet.profiles import by_hand, privacy_functions
from tests.support.wallets import PAPER

COVARIANCE = [[2.0, 0.5, 0.0], [0.5, 1.0, 0.0], [0.0, 0.0, 3.0]]


@pytest.mark.parametrize("risk", RISKS)
def test_each_point_says_what_a_quote_would(vault, paper, risk):
    privacy_functions.set_risk(vault, paper, risk, COVARIANCE if risk == "mahalanobis" else None)
    curve = curves.curve(vault, paper, thresholds=risk in ("sed", "hamming"))
    amounts = [point.amount for point in curve.points]
    assert amounts == sorted(set(amounts))
    assert (amounts[0], amounts[-1], curve.risk_function) == (0, curve.full_price, risk)
    assert bool(curve.thresholds) == (risk == "sed")
    for point in (curve.points[0], curve.points[9], curve.points[-1]):
        quote = quotes.quote(vault, paper, point.amount)
        assert (point.risk, point.face_value) == (quote.risk, quote.face_value)
        assert point.inferred == quote.inferred.overall


def test_thresholds_name_what_is_on_sale_and_quotes_bear_them_out(vault, browsing):
    curve = curves.curve(vault, browsing)
    quote = quotes.quote(vault, browsing, 1)
    assert quote.withheld
    assert {t.category for t in curve.thresholds} == set(quote.categories) - set(quote.withheld)
    assert {t.amount for t in curve.thresholds} <= {point.amount for point in curve.points}
    for threshold in curve.thresholds[2:8]:
        index, bound = quote.categories.index(threshold.category), threshold.event == "fills"
        before, after = (
            quotes.quote(vault, browsing, threshold.amount + step).disclosure[index]
            for step in (-1, 1)
        )
        assert before < after
        assert (after if bound else before) == bound


def test_an_infinite_risk_is_null(vault):
    empty = PAPER | {"actual": {"health": 1, "others": 1, "religion": 0}}
    by_hand.set_by_hand(vault, "empty", by_hand.ByHand(**empty))
    privacy_functions.set_risk(vault, "empty", "isd", None)
    *others, last = curves.curve(vault, "empty", thresholds=False).points
    assert last.risk is None
    assert None not in [point.risk for point in others]


def test_an_unknown_profile(vault):
    with pytest.raises(NotFound):
        curves.curve(vault, "nobody")
