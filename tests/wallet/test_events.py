from collections import Counter
from contextlib import closing
from dataclasses import replace

import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from louver import sources
from louver.sources.events import Collector, Subject
from louver.vault import CHEAP_COST, Vault
from louver.wallet import events, profiles
from louver.wallet.events import Stored
from louver.wallet.imports import scan
from tests.support.histories import DAY, START, Chromium, chromium_history, firefox_history

NEWS, HEALTH, OTHER = "https://bbc.com/", "https://webmd.com/", "https://example.org/"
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
    return events.store(vault, profile, scan(path))


def totals(vault, profile="browsing", currency=""):
    with vault.read() as db:
        return +Counter(events.totals(db, profile, currency))


def rows(vault):
    with vault.read() as db:
        return {table: db.execute(f"SELECT * FROM {table}").fetchall() for table in TABLES}


def test_importing_twice_counts_once(vault, tmp_path):
    path = chromium_history(tmp_path / "History", {NEWS: 30, HEALTH: 2, OTHER: 1})
    assert store(vault, path) == Stored(added=33, repeated=0)
    assert store(vault, path) == Stored(added=0, repeated=33)
    assert totals(vault) == {"news": 30, "health": 2, "unknown": 1}


def test_visits_stay_after_the_browser_lets_them_expire(vault, tmp_path):
    store(vault, chromium_history(tmp_path / "History", {NEWS: 5}))
    later = chromium_history(tmp_path / "History", {NEWS: 5}, start=START + 3 * 3600)
    assert store(vault, later) == Stored(added=3, repeated=2)
    assert totals(vault) == {"news": 8}
    assert len(rows(vault)["sources"]) == 1


def test_an_empty_history(vault, tmp_path):
    assert store(vault, firefox_history(tmp_path / "places.sqlite", {})) == Stored(0, 0)
    with vault.read() as db:
        assert list(events.totals(db, "browsing").values()) == [0] * 25


def test_the_latest_import_settles_a_category(vault, tmp_path):
    first = scan(chromium_history(tmp_path / "a", {OTHER: 3}))
    second = scan(chromium_history(tmp_path / "b", {OTHER: 2}))
    better = [first.items[0]._replace(category="books")]
    events.store(vault, "browsing", first)
    assert events.store(vault, "browsing", replace(second, items=better)) == Stored(0, 2)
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
        assert store(vault, path, "work") == Stored(added=2, repeated=0)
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
    assert events._marks(bytes(32), fingerprint).tolist() == [0x97E6ABA1A1B23C38]


def test_amounts_are_summed_by_currency_and_like_purchases_count_twice(
    vault, monkeypatch, tmp_path
):
    collector = Collector()
    for amount, currency in [(350, "EUR"), (350, "EUR"), (2**40, "IDR")]:
        cafe = Subject("merchant", "Cafe Luna", currency=currency)
        collector.add(collector.subject(cafe, f"Cafe Luna {amount} {currency}"), START, amount)
    monkeypatch.setattr(sources, "read", lambda *_: collector.finish("statement", "spending"))
    with vault.transaction() as db:
        profiles.ensure(db, "spending", "spending")
    assert store(vault, tmp_path / "january", "spending") == Stored(added=3, repeated=0)
    assert store(vault, tmp_path / "year", "spending") == Stored(added=0, repeated=3)
    assert totals(vault, "spending", "EUR") == {"food": 700}
    assert totals(vault, "spending", "IDR") == {"food": 2**40}


CATEGORY = {NEWS: "news", f"{NEWS}world": "news", HEALTH: "health", OTHER: "unknown"}
VISIT = st.tuples(st.sampled_from(list(CATEGORY)), st.sampled_from([0, 1, DAY, 40 * DAY]))


@settings(max_examples=30, suppress_health_check=[HealthCheck.function_scoped_fixture])
@given(imports=st.lists(st.tuples(st.sampled_from("abc"), st.lists(VISIT)), min_size=2, max_size=5))
def test_a_profile_is_the_union_of_its_sources(vault, tmp_path, imports):
    held = {}

    def union():
        visits = Counter()
        for source in held.values():
            visits |= source
        return Counter(CATEGORY[url] for url, _ in visits.elements())

    with vault.transaction() as db:
        for name, visits in imports:
            (tmp_path / name).unlink(missing_ok=True)
            with closing(Chromium(tmp_path / name)) as history:
                for url, time in visits:
                    history.visit(url, START + time)
            before = union().total()
            held[name] = held.get(name, Counter()) | Counter(visits)
            assert store(vault, tmp_path / name).added == union().total() - before
            assert totals(vault) == union()
        for name in list(held):
            db.execute("DELETE FROM sources WHERE path = ?", (bytes((tmp_path / name).resolve()),))
            events.recount(db, "browsing")
            del held[name]
            assert totals(vault) == union()
    assert not any(rows(vault).values())
