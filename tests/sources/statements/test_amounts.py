from decimal import Decimal

import pytest

from louver.sources.statements.amounts import IN, OUT, written


@pytest.mark.parametrize(
    ("value", "texts"),
    [
        ("1234.56", "1234.56|1,234.56|1.234,56|1 234,56|1\u202f234,56|1’234.56|+001234,56"),
        ("1234.56", "$1,234.56|1.234,56 €|EUR1234.56|Rs.1,234.56|１２３４．５６|1.23456E+03"),
        ("-12.50", "-12.50|12.50-|(12.50)|($12.50)|$(12.50)|−12,5|-£12.50|£-12.50|- $12.50|▲12.5"),
        ("1234567", "1,234,567|12,34,567|1.234.567|1 234 567 kr|1234567,-|1234567,"),
        ("40", "40.00(已退款15.00)|40.00 (was 55.00)|Rs.40/-|د.إ\u200f40.00|٤٠٫٠٠|40 ₾|₭40"),
        ("0.5", ".5|,50|0.500|$.50"),
    ],
)
def test_spellings_of_an_amount(value, texts):
    for text in texts.split("|"):
        assert written(text).value("") == Decimal(value), text


@pytest.mark.parametrize(
    "text",
    [
        "",
        "-",
        "NaN",
        "inf",
        "14.03.2024",
        "2024-03-14",
        "1,23,4",
        "12 apples",
        "5%",
        "9" * 13,
        "1/2",
    ],
)
def test_what_is_no_amount(text):
    assert written(text) is None


def test_an_amount_may_carry_its_direction_and_currency():
    assert written("£5.00 CR")[4:6] == (IN, "GBP")
    assert written("R$ 5,00 D")[4:6] == (OUT, "BRL")
    assert written("$5.00").currency == ""
