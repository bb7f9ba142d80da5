"""Two records of one visit count once, and two visits count twice."""

import json
from dataclasses import replace

import pytest

from louver.wallet.imports import importing, sources, totals
from louver.wallet.imports.scans import scan_bytes
from tests.support import takeouts
from tests.support.histories import DAY, START
from tests.support.wallets import new_vault

PAGE, SEARCH = "https://bbc.com/", "https://www.google.com/search?q=football"
MIDNIGHT = START + DAY // 2
VIDEO = takeouts.Activity("Bach", "https://www.youtube.com/watch?v=abc", "A Channel")


@pytest.fixture
def vault(tmp_path):
    with new_vault(tmp_path / "wallet") as vault:
        yield vault


def export(url, times, **more):
    return json.dumps([{"url": url, "time_usec": time * 10**6} | more for time in times]).encode()


def add(vault, *contents):
    """How many events the profile then counts, which is also how many were reported as added."""
    before = counted(vault) if sources.show_all(vault) else 0
    scans = [scan_bytes("export", content) for content in contents]
    added = sum(each.added for each in importing.add_scans(vault, scans))
    assert counted(vault) == before + added
    return before + added


def counted(vault):
    with vault.read() as db:
        return sum(total.events for total in totals.by_category(db, "browsing").values())


@pytest.mark.parametrize(
    ("url", "first", "second", "visits"),
    [
        (PAGE, [-1], [0], 1),
        (PAGE, [-2], [1], 1),
        (PAGE, [-2], [2], 2),
        (PAGE, [0], [-1, 1], 2),
        (PAGE, [-1, 0], [0, 0], 2),
        (PAGE, [-1, -1], [0, 0], 2),
        (SEARCH, [-4], [5], 1),
        (SEARCH, [-40], [40], 2),
    ],
)
@pytest.mark.parametrize("order", [1, -1])
def test_where_the_second_minute_and_day_turn(vault, tmp_path, url, first, second, visits, order):
    files = [export(url, [MIDNIGHT + time for time in each]) for each in (first, second)][::order]
    assert add(vault, *files) == visits
    assert add(vault, *files) == visits
    packed = takeouts.write_zip(tmp_path / "zip", {"a.json": files[0], "b.json": files[1]})
    assert scan_bytes("zip", packed.read_bytes()).summary().counted == visits
    assert add(vault, packed.read_bytes()) == visits


def test_a_visit_stays_when_its_other_record_is_forgotten(vault):
    second = export(PAGE, [MIDNIGHT])
    add(vault, export(PAGE, [MIDNIGHT - 1]), second)
    sources.forget(vault, 1)
    assert counted(vault) == add(vault, second) == 1


def test_what_format_1_stored_counts_once(vault):
    """It stored each record under its own time, without looking for others nearby."""
    files = [export(url, [MIDNIGHT - 1, MIDNIGHT, MIDNIGHT]) for url in (PAGE, SEARCH)]
    importing.add_scans(vault, [replace(scan_bytes("old", file), moments=None) for file in files])
    assert add(vault, *files) == 6


@pytest.mark.parametrize("order", [1, -1])
@pytest.mark.parametrize("clock", ["13:00:00", "14:00:00", "17:30:00"])
def test_ireland_israel_and_india_share_a_zone_name(vault, tmp_path, order, clock):
    page = takeouts.activity_html(VIDEO, stamp=f"1 Jan 2026, {clock} IST")
    files = {"a.html": page, "b.json": takeouts.activity_json(VIDEO)}
    assert "IST has several meanings" in scan_bytes("page", page).notes[0]
    assert add(vault, *[*files.values()][::order]) == 1
    packed = takeouts.write_zip(tmp_path / "zip", files).read_bytes()
    assert scan_bytes("zip", packed).summary().counted == 1


def test_a_later_export_with_counts_adds_only_about_what_is_new(vault):
    assert add(vault, export(PAGE, [START], visit_count=97)) == 97
    # The first export's last visit is now one of the undated, and cannot be told from them.
    assert add(vault, export(PAGE, [START + DAY], visit_count=100)) == 101
