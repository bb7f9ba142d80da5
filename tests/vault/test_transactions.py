import threading
from concurrent.futures import ThreadPoolExecutor, wait
from contextlib import suppress

import pytest
from sqlcipher3 import IntegrityError

from louver.errors import Locked
from louver.vault import CHEAP_COST, Vault, database
from tests.vault.helpers import PASSPHRASE, add, contents, notes, process, refused


def write(vault, *texts):
    with vault.transaction() as db:
        add(db, *texts)


def test_commit_survives_and_failure_is_undone(home, vault):
    write(vault, "kept")
    with suppress(KeyboardInterrupt), vault.transaction() as db:
        add(db, "undone")
        raise KeyboardInterrupt
    with Vault.open(home, PASSPHRASE) as other:
        assert notes(other) == notes(vault) == ["kept"]


def test_inner_failure_undoes_only_the_inner_block(vault):
    with vault.transaction() as db:
        add(db, "before")
        with suppress(KeyError), vault.transaction():
            write(vault, "innermost")
            assert notes(vault) == ["before", "innermost"]
            raise KeyError
        add(db, "after")
    assert notes(vault) == ["before", "after"]


def test_foreign_keys_hold_and_a_refused_commit_is_undone(tmp_path):
    with Vault.create(tmp_path, PASSPHRASE, cost=CHEAP_COST) as vault:
        with vault.transaction() as db:
            db.execute("CREATE TABLE parents (id PRIMARY KEY)")
            db.execute("CREATE TABLE notes (text REFERENCES parents DEFERRABLE INITIALLY DEFERRED)")
        with pytest.raises(IntegrityError):
            write(vault, "orphan")
        with vault.transaction():
            assert notes(vault) == []


def test_reading_cannot_write(vault):
    with pytest.raises(RuntimeError, match="Writing"), vault.read() as db:
        add(db, "no")
    with vault.read(), pytest.raises(RuntimeError, match="inside"):
        write(vault, "no")
    assert notes(vault) == []


def test_nothing_outlives_its_block(vault):
    write(vault, "a", "b", "c")
    with vault.read() as db:
        half_read = db.execute("SELECT text FROM notes")
        assert half_read.fetchone() == ("a",)
    write(vault, "not blocked by that cursor")
    with vault.read(), pytest.raises(RuntimeError, match="after"):
        db.execute("SELECT 1")


def test_snapshot_holds_while_another_thread_commits(vault):
    with ThreadPoolExecutor() as pool, vault.read():
        writing = pool.submit(write, vault, "later")
        wait([writing], timeout=0.1)
        assert notes(vault) == []
    writing.result()
    assert notes(vault) == ["later"]


def test_large_transaction_does_not_shut_readers_out(vault):
    with ThreadPoolExecutor() as pool, vault.transaction() as db:
        db.execute("PRAGMA cache_size = 10")
        add(db, *["x" * 4000] * 100)
        assert pool.submit(notes, vault).result() == []


def test_threads_and_processes_lose_no_update(home, vault):
    def count(_):
        with vault.transaction() as db:
            add(db, len(notes(vault)))

    script = """
        vault = Vault.open(home, PASSPHRASE)
        print("ready")
        for _ in range(20):
            with vault.transaction() as db:
                count = db.execute("SELECT count(*) FROM notes").fetchone()
                db.execute("INSERT INTO notes VALUES (?)", count)
    """
    with process(home, script) as child, ThreadPoolExecutor(4) as pool:
        assert child.stdout.readline() == "ready\n"
        list(pool.map(count, range(40)))
        assert child.wait() == 0
    assert notes(vault) == [str(number) for number in range(60)]


def test_busy_vault_says_so_and_recovers(home, monkeypatch):
    monkeypatch.setattr(database, "BUSY_SECONDS", 0.02)
    with Vault.open(home, PASSPHRASE) as first, Vault.open(home, PASSPHRASE) as second:
        with first.transaction(), ThreadPoolExecutor() as pool:
            for waiting in (first, second):
                with refused("vault_busy"):
                    pool.submit(write, waiting, "no").result()
        with first.read(), refused("vault_busy"):
            write(second, "no")
        write(second, "yes")
        assert notes(first) == ["yes"]


def test_close_waits_for_a_running_transaction(home, vault):
    closing = threading.Thread(target=vault.close)
    with vault.transaction():
        closing.start()
        closing.join(0.1)
        assert closing.is_alive()
        write(vault, vault.secret("still there").hex())
    closing.join()
    with Vault.open(home, PASSPHRASE) as reopened:
        assert notes(reopened) == [reopened.secret("still there").hex()]


def test_close_inside_a_transaction_undoes_it(home, vault):
    def lock_midway():
        with vault.transaction() as db:
            add(db, "undone")
            vault.close()

    with pytest.raises(Locked):
        lock_midway()
    with Vault.open(home, PASSPHRASE) as reopened:
        assert notes(reopened) == []


def test_every_use_after_close_is_locked(vault):
    with vault.read() as db:
        pass
    vault.close()
    vault.close()
    for use in (
        lambda: notes(vault),
        lambda: write(vault),
        lambda: vault.secret("label"),
        lambda: db.execute("SELECT 1"),
        vault.__enter__,
    ):
        with pytest.raises(Locked):
            use()


def test_nothing_is_in_the_clear_even_in_the_journal(home, vault):
    write(vault, *["clinic.example"] * 2000)
    with vault.transaction() as db:
        db.execute("UPDATE notes SET text = 'casino.example'")
        files = contents(home)
    assert len(files[home / "vault/vault.db-journal"]) > 2000 * len("clinic.example")
    for content in (*files.values(), *contents(home).values()):
        for text in (b".example", b"CREATE TABLE", b"SQLite format", PASSPHRASE.encode()):
            assert text not in content


def test_durability_and_privacy_settings_took_effect(vault):
    wanted = {"journal_mode": "delete", "synchronous": 3, "secure_delete": 1, "temp_store": 2}
    for block in (vault.read, vault.transaction):
        with block() as db:
            assert {name: db.execute(f"PRAGMA {name}").fetchone()[0] for name in wanted} == wanted
