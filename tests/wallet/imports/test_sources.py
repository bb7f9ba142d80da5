"""Importing into editions, and limiting, following and forgetting what was imported."""

from datetime import date

import pytest

from louver.errors import Conflict, Invalid, NotFound
from louver.wallet.imports import corrections, editions, importing, items, sources
from louver.wallet.imports.scans import scan
from louver.wallet.profiles import profiles
from louver.wallet.selling import overview
from tests.support.histories import START, chromium_history, firefox_history
from tests.support.takeouts import chrome_json
from tests.support.wallets import import_visits

NEWS, TECH, HEALTH = "https://bbc.com/", "https://github.com/", "https://webmd.com/"
FIRST, SECOND, THIRD = (date(2026, 1, day) for day in (1, 2, 3))


def counts(vault):
    shares = items.coverage(vault, "browsing").categories
    return {share.category: share.events for share in shares if share.events}


def test_only_a_first_import_goes_on_sale_unasked(vault, tmp_path):
    assert import_visits(vault, tmp_path / "a", {NEWS: 3}).on_sale
    before = overview.show(vault, "browsing")
    second = import_visits(vault, tmp_path / "b", {TECH: 1})
    after = overview.show(vault, "browsing")
    assert (second.edition, second.on_sale, after.current) == (1, False, False)
    assert after.actual == before.actual
    for _ in range(2):
        editions.refresh(vault, "browsing")
        view = overview.show(vault, "browsing")
        assert (view.edition, view.actual[view.categories.index("tech")]) == (2, 0.25)


def test_withheld_visits_are_no_data_to_sell(vault, tmp_path):
    [warning] = import_visits(vault, tmp_path / "a", {NEWS: 99, HEALTH: 50}).warnings
    assert "too little data" in warning
    assert import_visits(vault, tmp_path / "a", {NEWS: 100}, refresh=True).warnings == []


def test_several_files_are_imported_all_or_none(vault, tmp_path):
    (tmp_path / "export").write_bytes(chrome_json((NEWS, "")))
    scans = [scan(chromium_history(tmp_path / "a", {TECH: 2})), scan(tmp_path / "export")]
    with pytest.raises(Conflict, match="cannot be followed"):
        importing.add_scans(vault, scans, follow=True)
    assert (sources.show_all(vault), overview.show_all(vault)) == ([], [])


def test_a_history_does_not_go_into_a_profile_by_hand(vault, paper, tmp_path):
    with pytest.raises(Conflict):
        import_visits(vault, tmp_path / "a", {NEWS: 1}, name=paper)
    assert sources.show_all(vault) == []


def test_a_limit_includes_both_days_and_can_be_lifted(vault, tmp_path):
    source = import_visits(vault, tmp_path / "a", {NEWS: 12 + 24 + 5}).source
    [listed] = sources.show_all(vault)
    assert (listed.format, listed.events, listed.first, listed.last) == (
        "chromium",
        41,
        FIRST,
        THIRD,
    )
    for since, until, count in [(SECOND, SECOND, 24), (None, FIRST, 12), (None, None, 41)]:
        assert sources.limit(vault, source, since, until).counted == count
        assert counts(vault) == {"news": count}
    with pytest.raises(Invalid, match="is after"):
        sources.limit(vault, source, SECOND, FIRST)


def test_a_limit_outlasts_a_new_import_and_binds_no_other_source(vault, tmp_path):
    source = import_visits(vault, tmp_path / "a", {NEWS: 2}).source
    sources.limit(vault, source, SECOND, None)
    import_visits(vault, tmp_path / "a", {NEWS: 13})
    assert counts(vault) == {"news": 1}
    import_visits(vault, tmp_path / "b", {NEWS: 2})
    assert counts(vault) == {"news": 3}


def test_forgetting_leaves_what_others_hold_and_the_file(vault, tmp_path):
    source = import_visits(vault, tmp_path / "a", {NEWS: 5, HEALTH: 1}).source
    import_visits(vault, tmp_path / "b", {NEWS: 2})
    sources.forget(vault, source)
    assert counts(vault) == {"news": 2}
    assert (tmp_path / "a").exists()
    with vault.read() as db:
        assert db.execute("SELECT name FROM items").fetchall() == [("bbc.com",)]
    with pytest.raises(NotFound):
        sources.forget(vault, source)


def test_a_forgotten_site_stays_only_in_a_correction_and_goes_with_the_profile(vault, tmp_path):
    def kept():
        with vault.read() as db:
            tables = db.execute("SELECT name FROM sqlite_master WHERE type = 'table'").fetchall()
            rows = str([db.execute(f"SELECT * FROM {name}").fetchall() for (name,) in tables])
        return {site for site in ("bbc.com", "github.com", "webmd.com") if site in rows}

    source = import_visits(vault, tmp_path / "a", {TECH: 5, HEALTH: 1}).source
    import_visits(vault, tmp_path / "b", {NEWS: 2})
    corrections.correct(vault, "browsing", "github.com", "jobs")
    sources.forget(vault, source)
    assert kept() == {"bbc.com", "github.com"}
    editions.refresh(vault, "browsing")
    profiles.delete(vault, "browsing")
    assert kept() == set()


def test_an_update_that_comes_after_forgetting_brings_nothing_back(vault, tmp_path):
    scanned = scan(chromium_history(tmp_path / "a", {NEWS: 1}))
    [imported] = importing.add_scans(vault, [scanned], follow=True)
    sources.forget(vault, imported.source)
    sources.update(vault, imported.source, scanned)
    assert sources.show_all(vault) == []


def test_a_followed_file_that_became_another_is_not_taken(vault, tmp_path):
    scanned = scan(chromium_history(tmp_path / "a", {NEWS: 1}))
    [imported] = importing.add_scans(vault, [scanned], follow=True)
    with pytest.raises(Conflict, match="no longer"):
        sources.update(vault, imported.source, scan(firefox_history(tmp_path / "a", {TECH: 1})))


def test_visits_without_a_date_count_once_and_are_older_than_any_limit(vault, tmp_path):
    (tmp_path / "a").write_bytes(chrome_json((NEWS, "")).replace(str(START).encode(), b"-1"))
    for added in (1, 0):
        [imported] = importing.add_scans(vault, [scan(tmp_path / "a")])
        assert imported.added == added
    limited = sources.limit(vault, imported.source, FIRST, None)
    assert (limited.events, limited.counted, limited.first) == (1, 0, None)
