import errno
import os
import sys
import threading
from concurrent.futures import ThreadPoolExecutor

import pytest

from louver.errors import Conflict, Invalid, NotFound
from louver.vault import CHEAP_COST, Vault
from tests.vault.helpers import PASSPHRASE, contents, process, refused


def create(home, passphrase=PASSPHRASE):
    with Vault.create(home, passphrase, cost=CHEAP_COST) as vault:
        return vault.secret("identity")


def reopen(home, passphrase=PASSPHRASE):
    with Vault.open(home, passphrase) as vault:
        return vault.secret("identity")


def test_opening_nothing_creates_nothing(tmp_path):
    with refused("no_wallet", NotFound):
        reopen(tmp_path / "home")
    assert list(tmp_path.iterdir()) == []


def test_other_files_may_already_lie_in_an_oddly_named_home(tmp_path):
    home = tmp_path / "my wallet #1 %41 é"
    home.mkdir()
    (home / "access.db").write_bytes(b"kept")
    assert not Vault.exists(home)
    assert create(home) == reopen(home)
    assert Vault.exists(home)
    assert (home / "access.db").read_bytes() == b"kept"


def test_home_that_is_a_file_is_explained(tmp_path):
    (tmp_path / "file").touch()
    with refused("vault_unavailable"):
        create(tmp_path / "file")


def test_never_overwrites(home):
    before = contents(home)
    with refused("wallet_exists", Conflict):
        create(home, "another")
    assert contents(home) == before


@pytest.mark.parametrize(
    ("passphrase", "code"),
    [("", "empty_passphrase"), (" \n", "empty_passphrase"), ("caf\udce9", "unreadable_passphrase")],
)
def test_unusable_passphrase_is_refused(tmp_path, passphrase, code):
    with refused(code, Invalid):
        create(tmp_path, passphrase)
    assert list(tmp_path.iterdir()) == []


@pytest.mark.skipif(sys.platform == "win32", reason="Windows has no permission bits")
def test_everything_is_private_whatever_the_umask(tmp_path):
    umask = os.umask(0)
    try:
        vault = Vault.create(tmp_path / "home", PASSPHRASE, cost=CHEAP_COST)
        with vault, vault.transaction() as db:
            db.execute("CREATE TABLE notes (text)")
            modes = {path.name: path.stat().st_mode & 0o077 for path in tmp_path.rglob("*")}
    finally:
        os.umask(umask)
    assert "vault.db-journal" in modes
    assert set(modes.values()) == {0}


def test_racing_creations_leave_one_whole_wallet(tmp_path):
    start = threading.Barrier(4)

    def race(passphrase):
        start.wait()
        return create(tmp_path, passphrase)

    with ThreadPoolExecutor(4) as pool:
        runs = {passphrase: pool.submit(race, passphrase) for passphrase in "abcd"}
    (winner,) = [passphrase for passphrase, run in runs.items() if not run.exception()]
    assert reopen(tmp_path, winner) == runs.pop(winner).result()
    assert {run.exception().code for run in runs.values()} == {"wallet_exists"}


def test_creation_killed_at_the_last_moment_leaves_nothing_in_the_way(tmp_path):
    script = """
        pathlib.Path.rename = lambda *_: os._exit(9)
        Vault.create(home, "abandoned", cost=CHEAP_COST)
    """
    with process(tmp_path, script) as child:
        assert child.wait() == 9
    assert not Vault.exists(tmp_path)
    assert create(tmp_path) == reopen(tmp_path)
    assert sorted(path.name for path in tmp_path.iterdir()) == ["vault", "vault.lock"]


def test_creation_on_a_full_disk_leaves_no_key_behind(tmp_path, monkeypatch):
    def full(_):
        raise OSError(errno.ENOSPC, "No space left on device")

    monkeypatch.setattr(os, "fsync", full)
    with refused("disk_full"):
        create(tmp_path)
    assert [path.name for path in tmp_path.iterdir()] == ["vault.lock"]


def test_secrets_differ_by_label_and_by_vault(vault, tmp_path):
    found = {vault.secret("identity"), vault.secret("other"), create(tmp_path / "second")}
    assert [len(secret) for secret in found] == [32, 32, 32]
