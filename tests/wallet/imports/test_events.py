from collections import Counter
from contextlib import closing
from dataclasses import replace
from datetime import date

import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from louver.errors import Invalid
from louver.vault import CHEAP_COST, Vault
from louver.wallet.imports import events, marks
from louver.wallet.imports import sources as imported
from louver.wallet.imports.scans import scan
from louver.wallet.imports.totals import by_category
from louver.wallet.profiles import profiles
from tests.support.histories import DAY, START, Chromium, chromium_history, firefox_history

NEWS, HEALTH, OTHER = "https://bbc.com/", "https://webmd.com/", "https://qzxv.com/"
TABLES = ("sources", "items", "source_days")


def new_vault(home):
    vault = Vault.create(home, "passphrase", cost=CHEAP_COST)
    with vault.transaction() as db:
        profiles.ensure(db, "browsing", "browsing")
    return vault


@pytest.fixture
def vault(tmp_path):
    with new_vault(tmp_path / "wallet") as vault:
        yield vault


def store(vault, path, profile="browsing"):
    """How many events were added, and how many were there already."""
    stored = events.store(vault, profile, scan(path))
    return stored.added, stored.repeated


def totals(vault, profile="browsing"):
    with vault.read() as db:
        return +Counter({name: total.weight for name, total in by_category(db, profile).items()})


def rows(vault):
    with vault.read() as db:
        return {table: db.execute(f"SELECT * FROM {table}").fetchall() for table in TABLES}


def test_importing_twice_counts_once(vault, tmp_path):
    path = chromium_history(tmp_path / "History", {NEWS: 30, HEALTH: 2, OTHER: 1})
    assert store(vault, path) == (33, 0)
    assert store(vault, path) == (0, 33)
    assert totals(vault) == {"news": 30, "health": 2, "unknown": 1}


def test_visits_stay_after_the_browser_lets_them_expire(vault, tmp_path):
    store(vault, chromium_history(tmp_path / "History", {NEWS: 5}))
    later = chromium_history(tmp_path / "History", {NEWS: 5}, start=START + 3 * 3600)
    assert store(vault, later) == (3, 2)
    assert totals(vault) == {"news": 8}
    assert len(rows(vault)["sources"]) == 1


def test_daily_counts_hold_each_event_once_and_know_no_limit(vault, tmp_path):
    store(vault, chromium_history(tmp_path / "a", {NEWS: 13}))
    store(vault, chromium_history(tmp_path / "b", {NEWS: 15}))
    imported.limit(vault, 2, date(2030, 1, 1), None)
    day, [(item, *_)] = START // DAY, rows(vault)["items"]
    with vault.read() as db:
        assert list(events.daily(db, "browsing")) == [(day, item, 12, 12), (day + 1, item, 3, 3)]


def test_an_empty_history_is_an_error(tmp_path):
    with pytest.raises(Invalid, match="is empty"):
        scan(firefox_history(tmp_path / "places.sqlite", {}))


def test_the_latest_import_settles_a_category(vault, tmp_path):
    first = scan(chromium_history(tmp_path / "a", {OTHER: 3}))
    second = scan(chromium_history(tmp_path / "b", {OTHER: 2}))
    better = [first.items[0]._replace(category="books")]
    events.store(vault, "browsing", first)
    assert events.store(vault, "browsing", replace(second, items=better)).repeated == 2
    assert totals(vault) == {"books": 2, "unknown": 1}
    events.store(vault, "browsing", replace(first, items=better))
    assert totals(vault) == {"books": 3}
    assert len(rows(vault)["items"]) == 1


def test_profiles_are_apart_and_take_their_events_with_them(vault, tmp_path):
    path = chromium_history(tmp_path / "History", {NEWS: 2})
    store(vault, path)
    before = rows(vault)
    with vault.transaction() as db:
        profiles.ensure(db, "work", "browsing")
        assert store(vault, path, "work") == (2, 0)
    assert totals(vault, "work") == totals(vault) == {"news": 2}
    profiles.delete(vault, "work")
    assert rows(vault) == before


def test_a_failed_import_changes_nothing(vault, tmp_path):
    store(vault, chromium_history(tmp_path / "a", {NEWS: 2}))
    before = rows(vault)
    with vault.transaction() as db:
        db.execute(
            f"CREATE TRIGGER fault BEFORE INSERT ON source_days WHEN NEW.day > {START // DAY}"
            " BEGIN SELECT RAISE(ABORT, 'on the second day'); END"
        )
        with pytest.raises(Exception, match="on the second day"):
            store(vault, chromium_history(tmp_path / "b", {HEALTH: 30}))
    assert rows(vault) == before


def test_no_page_is_stored_and_no_hash_that_another_wallet_would_have(vault, tmp_path):
    with closing(Chromium(tmp_path / "History")) as history:
        history.visit("https://private-host.webmd.com/private-path", title="private-title")
    store(vault, tmp_path / "History")
    assert "webmd.com" in repr(rows(vault))
    assert "private-" not in repr(rows(vault))
    with new_vault(tmp_path / "other") as other:
        store(other, tmp_path / "History")
        [(*_, theirs)], [(*_, ours)] = rows(other)["source_days"], rows(vault)["source_days"]
    assert theirs[:8] != ours[:8]
    assert theirs[8:] == ours[8:]


def test_marks_never_change(tmp_path):
    """Wallets hold these, so with any other recipe their owners' visits would count again."""
    fingerprint = scan(chromium_history(tmp_path / "History", {NEWS: 1})).fingerprint
    assert marks.of(bytes(32), fingerprint).tolist() == [0x97E6ABA1A1B23C38]


CATEGORY = {NEWS: "news", f"{NEWS}world": "news", HEALTH: "health", OTHER: "unknown"}
VISIT = st.tuples(st.sampled_from(list(CATEGORY)), st.sampled_from([0, 4, DAY, 40 * DAY]))


@settings(max_examples=20, suppress_health_check=[HealthCheck.function_scoped_fixture])
@given(
    imports=st.lists(
        st.tuples(st.sampled_from("abc"), st.lists(VISIT, min_size=1)), min_size=2, max_size=5
    )
)
def test_a_profile_is_the_union_of_its_sources(vault, tmp_path, imports):
    held = {}

    def union():
        visits = Counter()
        for source in held.values():
            visits |= source
        return Counter(CATEGORY[url] for url, _ in visits.elements())

    with vault.transaction():
        for name, visits in imports:
            (tmp_path / name).unlink(missing_ok=True)
            with closing(Chromium(tmp_path / name)) as history:
                for url, time in visits:
                    history.visit(url, START + time)
            before = union().total()
            held[name] = held.get(name, Counter()) | Counter(visits)
            assert store(vault, tmp_path / name)[0] == union().total() - before
            assert totals(vault) == union()
        for source in imported.show_all(vault):
            imported.forget(vault, source.id)
            del held[source.path[-1]]
            assert totals(vault) == union()
    assert not any(rows(vault).values())
