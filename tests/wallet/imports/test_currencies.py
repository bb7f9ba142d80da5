"""A spending profile: weighted by amount, in one currency."""

from random import Random

import pytest

from louver.errors import Conflict
from louver.sources import Options
from louver.wallet.imports import currencies, importing, items
from louver.wallet.imports.scans import scan
from louver.wallet.pricing import quotes
from louver.wallet.profiles import rates
from louver.wallet.profiles.rates import RateChange
from louver.wallet.selling import overview
from tests.support.wallets import new_vault

COFFEE, FUEL, PILLS = "STARBUCKS,-3.50", "EXXONMOBIL,-40.00", "CVS PHARMACY,-9.00"


@pytest.fixture
def add(vault, tmp_path):
    """Imports a statement of one day, always under the same file name."""

    def add(*rows, currency=None):
        path = tmp_path / "statement.csv"
        path.write_text("\n".join(["Date,Description,Amount", *(f"2026-01-02,{r}" for r in rows)]))
        return importing.add_scans(vault, [scan(path, Options(currency=currency))])[0]

    return add


def spent(vault):
    shares = items.coverage(vault, "spending").categories
    return {share.category: share.spent for share in shares if share.events}


def test_like_purchases_count_twice_and_overlapping_statements_once(vault, add):
    add(COFFEE, COFFEE)
    second = add(COFFEE, COFFEE, FUEL)
    assert (second.added, second.repeated) == (1, 2)
    assert spent(vault) == {"food": "7.00", "autos": "40.00"}


def test_a_second_try_with_other_options_replaces_the_first(vault, add):
    add(COFFEE, currency="USD")
    add(COFFEE, currency="EUR")
    assert [entry.currency for entry in currencies.show(vault, "spending").spending] == ["EUR"]
    assert spent(vault) == {"food": "3.50"}


def test_currencies_are_never_added_together(vault, add):
    add(COFFEE, currency="EUR")
    warning = add(FUEL, FUEL, currency="USD").warnings[0]
    assert "Left out: 80.00 in USD" in warning
    assert spent(vault) == {"food": "3.50"}
    currencies.choose(vault, "spending", "usd")
    assert spent(vault) == {"autos": "80.00"}


def test_a_statement_that_names_no_currency_is_assumed_aloud(vault, add):
    add(COFFEE, currency="EUR")
    assert "assumed to be in EUR" in add(FUEL).warnings[0]
    assert spent(vault) == {"food": "3.50", "autos": "40.00"}
    currencies.choose(vault, "spending", None, unnamed="GBP")
    assert spent(vault) == {"food": "3.50"}


def test_withheld_purchases_do_not_choose_the_currency(vault, add):
    add(PILLS, PILLS, currency="USD")
    add(COFFEE, currency="ZAR")
    assert currencies.show(vault, "spending").currency == "ZAR"


@pytest.mark.parametrize("seed", range(8))
def test_promise_3_purchases_that_are_withheld_after_the_import_change_no_release(tmp_path, seed):
    random = Random(seed)
    shops = {"food": COFFEE, "autos": FUEL, "travel": "RYANAIR,-90.00", "home": "IKEA,-15.00"}
    hidden = random.choice(sorted(shops))

    def purchases(categories, count):
        codes = ["EUR", "GBP", "USD"]
        return [f"{shops[random.choice(categories)]},{random.choice(codes)}" for _ in range(count)]

    def statement(day, rows):
        path = tmp_path / f"{day}.csv"
        lines = ["Date,Description,Amount,Currency", *(f"2026-01-0{day},{row}" for row in rows)]
        path.write_text("\n".join(lines))
        return scan(path)

    def released(name, statements):
        with new_vault(tmp_path / name) as vault:
            importing.add_scans(vault, [statement(*one) for one in statements.items()])
            change = RateChange(rates={hidden: "never"})
            previewed = quotes.quote(vault, "spending", 850, change).released
            rates.change(vault, "spending", change)
            assert overview.show(vault, "spending").current
            assert quotes.quote(vault, "spending", 850).released == previewed
            return previewed

    usual = {day: purchases(sorted(shops), 8) for day in (2, 3)}
    more = {day: usual.get(day, []) + purchases([hidden], 20) for day in (1, 2, 3)}
    assert released("more", more) == released("usual", usual)


def test_visits_have_no_currency(vault, browsing):
    with pytest.raises(Conflict, match="holds no purchases"):
        currencies.show(vault, browsing)
