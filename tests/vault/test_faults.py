import sys
from contextlib import suppress

import pytest

from louver.vault import CHEAP_COST, Vault
from tests.vault.helpers import PASSPHRASE, add, contents, flip, notes, process, refused

PAGE = 4096
posix = pytest.mark.skipif(sys.platform == "win32", reason="Windows has no limit on file size")

DAMAGE = {
    "emptied": lambda data: b"",
    "one byte left": lambda data: data[:1],
    "one page left": lambda data: data[:PAGE],
    "last page lost": lambda data: data[:-PAGE],
    "last byte lost": lambda data: data[:-1],
    "bytes added": lambda data: data + b"more",
    "zeroed": lambda data: bytes(len(data)),
    "last page zeroed": lambda data: data[:-PAGE] + bytes(PAGE),
    "salt altered": lambda data: flip(data, 0),
    "header altered": lambda data: flip(data, 60),
    "middle altered": lambda data: flip(data, len(data) // 2),
    "last byte altered": lambda data: flip(data, -1),
    "pages swapped": lambda data: data[: -2 * PAGE] + data[-PAGE:] + data[-2 * PAGE : -PAGE],
}


def assert_refused_untouched(home):
    before = contents(home)
    with refused("vault_damaged"):
        Vault.open(home, PASSPHRASE)
    with refused("wallet_exists"):
        Vault.create(home, PASSPHRASE, cost=CHEAP_COST)
    assert contents(home) == before


@pytest.mark.parametrize("damage", DAMAGE)
def test_damaged_database_is_refused_quietly(home, damage, capfd):
    path = home / "vault/vault.db"
    path.write_bytes(DAMAGE[damage](path.read_bytes()))
    assert_refused_untouched(home)
    assert capfd.readouterr() == ("", "")


@pytest.mark.parametrize("lost", ["vault.db", "keys.json", "*"])
def test_missing_file_is_damage(home, lost):
    for path in (home / "vault").glob(lost):
        path.unlink()
    assert_refused_untouched(home)


def test_database_of_another_wallet_is_damage(home, tmp_path):
    Vault.create(tmp_path, PASSPHRASE, cost=CHEAP_COST).close()
    (tmp_path / "vault/vault.db").replace(home / "vault/vault.db")
    assert_refused_untouched(home)


@pytest.mark.parametrize("damage", ["emptied", "one page left", "zeroed", "a byte altered"])
def test_damage_while_open_is_explained_and_not_overwritten(home, vault, damage, capfd):
    path = home / "vault/vault.db"
    with Vault.open(home, PASSPHRASE) as other, other.read() as db:
        [(page,)] = db.execute("SELECT rootpage FROM sqlite_schema WHERE name = 'notes'")
    spoil = (DAMAGE | {"a byte altered": lambda data: flip(data, page * PAGE - 1)})[damage]
    path.write_bytes(spoil(path.read_bytes()))
    before = contents(home)
    for _ in range(2):
        with refused("vault_damaged"):
            notes(vault)
        with refused("vault_damaged"), vault.transaction() as db:
            add(db, "no")
    assert contents(home) == before
    assert capfd.readouterr() == ("", "")


@pytest.mark.parametrize("sql", ["SELECT text FROM notes", "UPDATE notes SET text = text || '!'"])
@pytest.mark.parametrize("page_from_end", [1, 2])
def test_altered_end_of_a_long_value_is_never_taken_for_data(home, sql, page_from_end):
    path = home / "vault/vault.db"
    with Vault.open(home, PASSPHRASE) as vault, vault.transaction() as db:
        add(db, "x" * 20_000)
    with Vault.open(home, PASSPHRASE) as vault:
        path.write_bytes(flip(path.read_bytes(), -page_from_end * PAGE))
        before = contents(home)
        block = vault.read if sql.startswith("SELECT") else vault.transaction
        with refused("vault_damaged"), block() as db:
            db.execute(sql).fetchall()
        with refused("vault_damaged"), vault.transaction() as db:
            db.execute("UPDATE vault SET secret = randomblob(32)")
    assert contents(home) == before


def test_full_disk_commits_no_part_even_if_the_error_is_swallowed(vault):
    def carry_on_regardless():
        with vault.transaction() as db:
            add(db, "first half")
            db.execute("PRAGMA max_page_count = 1")  # SQLite reports this as it does ENOSPC.
            with refused("disk_full"):
                add(db, "x" * 100_000)
            add(db, "second half")

    with refused("vault_unavailable"):
        carry_on_regardless()
    with vault.transaction() as db:
        add(db, "later")
    assert notes(vault) == ["later"]


OUTGROW_THE_LIMIT = """
    import resource, signal
    signal.signal(signal.SIGXFSZ, signal.{reaction})
    vault = Vault.open(home, PASSPHRASE)
    with vault.transaction() as db:
        db.execute("INSERT INTO notes VALUES ('committed')")
    limit = (home / "vault/vault.db").stat().st_size + 10_000
    resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
    resource.setrlimit(resource.RLIMIT_FSIZE, (limit, limit))
    try:
        with vault.transaction() as db:
            db.execute("UPDATE notes SET text = hex(randomblob(50000))")
    except LouverError as error:
        print(error.code)
"""


@posix
def test_write_refused_in_mid_commit_loses_nothing(home, vault):
    with process(home, OUTGROW_THE_LIMIT.format(reaction="SIG_IGN")) as child:
        assert child.stdout.read() == "vault_unavailable\n"
    assert notes(vault) == ["committed"]


@posix
def test_kill_in_mid_commit_loses_nothing(home):
    with process(home, OUTGROW_THE_LIMIT.format(reaction="SIG_DFL")) as child:
        assert child.wait() < 0
    assert (home / "vault/vault.db").stat().st_size % PAGE, "the last page should be torn"
    with Vault.open(home, PASSPHRASE) as vault:
        assert notes(vault) == ["committed"]


def test_freed_and_abandoned_pages_are_not_mistaken_for_damage(home, vault):
    with vault.transaction() as db:
        add(db, *["x" * 9000] * 50)
        db.execute("DELETE FROM notes")
        with suppress(KeyError), vault.transaction():
            add(db, *["y" * 9000] * 99)
            raise KeyError
        add(db, "kept")
    with Vault.open(home, PASSPHRASE) as reopened:
        assert notes(reopened) == ["kept"]
