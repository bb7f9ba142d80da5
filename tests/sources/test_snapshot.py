"""Reading a database that a real SQLite connection holds open, as a browser's does."""

import os
import shutil
import sqlite3
from contextlib import closing

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from louver import sources
from louver.errors import Invalid, Unavailable
from louver.sources import snapshot
from tests.support.histories import START, Chromium, Firefox, chromium_history, firefox_history


def visits(path):
    return len(sources.read(path).subject)


def browse(history, count):
    for page in range(count):
        history.visit(f"https://example.com/{page}", START + page, title="A long title. " * 20)


def files(folder):
    return {path.name: (path.read_bytes(), path.stat().st_mtime_ns) for path in folder.iterdir()}


def running(browser, path, committed):
    history = browser(path)
    history.db.execute("PRAGMA locking_mode = EXCLUSIVE")
    browse(history, committed)
    history.db.commit()
    return history


@pytest.mark.parametrize("write", [chromium_history, firefox_history])
def test_a_history_at_rest_is_left_as_it_is(tmp_path, write):
    path = write(tmp_path / "history", {"https://bbc.com/": 3})
    before = files(tmp_path), tmp_path.stat().st_mtime_ns
    assert visits(path) == 3
    assert (files(tmp_path), tmp_path.stat().st_mtime_ns) == before


@pytest.mark.parametrize("browser", [Chromium, Firefox])
def test_a_locked_history_is_read_and_left_as_it_is(tmp_path, browser):
    path = tmp_path / "history"
    with closing(running(browser, path, 5)) as history:
        with (
            closing(sqlite3.connect(path, timeout=0)) as other,
            pytest.raises(sqlite3.OperationalError, match="locked"),
        ):
            other.execute("SELECT * FROM sqlite_master")
        before = files(tmp_path), tmp_path.stat().st_mtime_ns
        assert visits(path) == 5
        assert (files(tmp_path), tmp_path.stat().st_mtime_ns) == before
        browse(history, 1)
    assert visits(path) == 6


def test_a_link_leads_to_the_log_too(tmp_path):
    with closing(running(Firefox, tmp_path / "profile" / "places.sqlite", 5)):
        (tmp_path / "link").symlink_to(tmp_path / "profile" / "places.sqlite")
        assert visits(tmp_path / "link") == 5


@pytest.mark.parametrize("synchronous", ["OFF", "NORMAL"])
@pytest.mark.parametrize("browser", [Chromium, Firefox])
def test_half_a_transaction_on_disk_is_not_read(tmp_path, browser, synchronous):
    path = tmp_path / "history"
    with closing(running(browser, path, 300)) as history:
        history.db.executescript(f"PRAGMA cache_size = 10; PRAGMA synchronous = {synchronous}")
        history.db.execute(f"UPDATE {history.pages} SET url = 'https://uncommitted.example/'")
        browse(history, 300)
        assert any(b"uncommitted" in content for content, _ in files(tmp_path).values())
        events = sources.read(path)
    assert len(events.subject) == 300
    assert {subject.name for subject in events.subjects} == {"example.com"}


def dump(db):
    return db.execute("PRAGMA integrity_check").fetchall(), list(db.iterdump())


STEPS = [
    "INSERT INTO t VALUES (zeroblob(3000) || (SELECT count(*) FROM t))",
    "INSERT INTO t SELECT printf('%.700c', 'a') FROM (VALUES (1), (2), (3), (4)), t LIMIT 30",
    "UPDATE t SET x = printf('%.900c', 'b') || length(x)",
    "DELETE FROM t WHERE rowid % 2 = 0",
    "COMMIT; BEGIN",
    "ROLLBACK; BEGIN",
    "COMMIT; VACUUM; BEGIN",
    "COMMIT; PRAGMA wal_checkpoint(RESTART); BEGIN",
]


@settings(max_examples=80)
@given(
    mode=st.sampled_from(["WAL", "TRUNCATE", "PERSIST"]),
    page_size=st.sampled_from([512, 4096, 65536]),
    steps=st.lists(st.sampled_from(STEPS), min_size=4, max_size=12),
    torn=st.none() | st.floats(0, 1, exclude_max=True),
)
def test_a_snapshot_is_what_sqlite_recovers(tmp_path_factory, mode, page_size, steps, torn):
    live, crashed = tmp_path_factory.mktemp("live"), tmp_path_factory.mktemp("crashed")
    with closing(sqlite3.connect(live / "db", isolation_level=None)) as db:
        db.executescript(
            f"PRAGMA page_size = {page_size}; PRAGMA synchronous = OFF; PRAGMA cache_size = 1;"
            "CREATE TABLE t (x); INSERT INTO t VALUES (1), (2), (3);"
            f"PRAGMA locking_mode = EXCLUSIVE; PRAGMA journal_mode = {mode}; BEGIN"
        )
        for statement in ";".join(steps).split(";"):
            db.execute(statement).fetchall()
        shutil.copytree(live, crashed, dirs_exist_ok=True)
    wal = crashed / "db-wal"
    if torn is not None and wal.exists() and (log := bytearray(wal.read_bytes())):
        log[int(torn * len(log))] ^= 0x40
        wal.write_bytes(log)

    ours = snapshot.query(crashed / "db", dump)
    with closing(sqlite3.connect(crashed / "db")) as recovered:
        recovered.execute("PRAGMA synchronous = OFF")
        assert ours == dump(recovered)


def test_a_write_during_the_read_starts_it_again(tmp_path):
    path = chromium_history(tmp_path / "History", {"https://bbc.com/": 1})
    os.utime(path, (START, START))
    counts = []

    def count_while_the_browser_writes(db):
        [(count,)] = db.execute("SELECT count(*) FROM visits")
        counts.append(count)
        with closing(Chromium(path)) as history:
            history.visit("https://bbc.com/")
        return count

    assert snapshot.query(path, count_while_the_browser_writes) == 2
    assert counts == [1, 2]


def test_a_file_that_never_stands_still_is_refused(tmp_path, monkeypatch):
    path = tmp_path / "places.sqlite"
    load = snapshot._load
    with closing(running(Firefox, path, 1)) as history:

        def load_while_the_browser_writes(file):
            history.visit("https://bbc.com/")
            history.db.executescript("PRAGMA wal_checkpoint(RESTART)")
            return load(file)

        monkeypatch.setattr(snapshot, "_load", load_while_the_browser_writes)
        monkeypatch.setattr(snapshot, "_PAUSES", (0, 0))
        with pytest.raises(Unavailable, match="kept changing"):
            sources.read(path)


def test_a_history_too_large_for_memory_is_read_once_closed(tmp_path, monkeypatch):
    monkeypatch.setattr(snapshot, "MAX_SNAPSHOT_BYTES", 1000)
    path = tmp_path / "places.sqlite"
    with closing(running(Firefox, path, 2)), pytest.raises(Invalid, match="Close the browser"):
        sources.read(path)
    assert visits(path) == 2
