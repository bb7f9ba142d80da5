from datetime import date

import pytest

from louver.categories import CATEGORIES
from louver.wallet.imports import corrections, importing, months, sources
from louver.wallet.imports.scans import scan, scan_bytes
from tests.support.histories import DAY, START, chromium_history
from tests.support.wallets import new_vault

NEWS, SPORTS, OTHER = "https://bbc.com/", "https://espn.com/", "https://qzxv.com/"


@pytest.fixture
def vault(tmp_path):
    with new_vault(tmp_path / "wallet") as vault:
        yield vault


def shown(vault, name="browsing"):
    return [
        (
            month.month,
            month.events,
            {c: share for c, share in zip(CATEGORIES, month.shares, strict=True) if share},
            month.coverage,
        )
        for month in months.show(vault, name).months
    ]


def test_months_follow_corrections_and_limits(vault, tmp_path):
    files = [
        chromium_history(tmp_path / "a", {NEWS: 3, SPORTS: 1, OTHER: 4}),
        chromium_history(tmp_path / "b", {NEWS: 3}),
        chromium_history(tmp_path / "c", {SPORTS: 2}, START + 60 * DAY),
    ]
    importing.add_scans(vault, [scan(file) for file in files])
    assert shown(vault) == [
        ("2026-01", 4, {"news": 0.75, "sports": 0.25}, 0.5),
        ("2026-03", 2, {"sports": 1}, 1),
    ]
    corrections.correct(vault, "browsing", "espn.com", "games")
    corrections.correct(vault, "browsing", "qzxv.com", "ignored")
    sources.limit(vault, 3, None, date(2026, 2, 1))
    assert shown(vault) == [("2026-01", 4, {"news": 0.75, "games": 0.25}, 1)]


def test_visits_without_a_date_are_in_no_month(vault):
    table = f"url,time,visits\n{NEWS},{START},5".encode()
    importing.add_scans(vault, [scan_bytes("history.csv", table)])
    assert shown(vault) == [("2026-01", 1, {"news": 1}, 1)]
    assert months.show(vault, "browsing").undated == 4


def test_spending_is_weighted_by_amount_in_one_currency(vault):
    statement = b"""Date,Description,Amount,Currency
2026-01-02,Netflix,-10.00,USD
2026-01-03,Starbucks,-30.00,USD
2026-01-04,Starbucks,-900.00,SEK
"""
    importing.add_scans(vault, [scan_bytes("statement.csv", statement)])
    assert shown(vault, "spending") == [("2026-01", 2, {"entertainment": 0.25, "food": 0.75}, 1)]
