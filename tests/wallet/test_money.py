from fractions import Fraction

import pytest
from hypothesis import given
from hypothesis import strategies as st

from louver.errors import Invalid
from louver.wallet.money import MAX_AMOUNT, apportion, format_number, parse_amount


@pytest.mark.parametrize(
    ("text", "currency", "amount"),
    [
        ("40.40", "USD", 4040),
        (".5", "USD", 50),
        ("7.", "EUR", 700),
        ("0.070", "USD", 7),
        ("500", "JPY", 500),
        ("1.234", "KWD", 1234),
    ],
)
def test_amounts_are_read_exactly(text, currency, amount):
    assert parse_amount(text, currency) == amount


@pytest.mark.parametrize(
    "text", ["", ".", "-1", "1,50", "1e3", "nan", "$5", "0.001", "٣", "1_000", "9" * 19]
)
def test_anything_else_is_refused(text):
    with pytest.raises(Invalid) as refusal:
        parse_amount(text, "USD")
    assert refusal.value.code == "bad_amount"


@given(st.integers(0, MAX_AMOUNT), st.sampled_from(["USD", "JPY", "KWD"]))
def test_what_is_printed_reads_back(amount, currency):
    assert parse_amount(format_number(amount, currency), currency) == amount


@given(st.integers(0, 10**6), st.lists(st.floats(0, 1e6), min_size=1, max_size=30).filter(any))
def test_parts_sum_to_the_total_and_stay_within_one(total, weights):
    parts = apportion(total, weights)
    whole = sum(map(Fraction, weights))
    assert sum(parts) == total
    for part, weight in zip(parts, weights, strict=True):
        assert abs(part - total * Fraction(weight) / whole) < 1
