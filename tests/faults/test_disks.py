"""A disk that fills up, and a vault that was cut short or altered."""

import os
import subprocess
from contextlib import contextmanager, suppress

import pytest

from louver.errors import Unavailable
from tests.faults.processes import UnluckyOwner
from tests.support.brokers import RogueBroker
from tests.support.markets import Market
from tests.vault.helpers import flip

pytestmark = pytest.mark.faults


@pytest.fixture
def cramped(tmp_path):
    """The owner of a wallet that has a small file system to itself."""
    (disk := tmp_path / "disk").mkdir()
    mount = ["mount", "-t", "tmpfs", "-o", "size=2m", "louver-test", disk]
    if subprocess.run(mount, capture_output=True).returncode:
        pytest.skip("needs the right to mount a file system")
    try:
        owner = UnluckyOwner(tmp_path)
        owner.home = disk / "wallet"
        owner.env["LOUVER_HOME"] = str(owner.home)
        yield owner.init()
    finally:
        subprocess.run(["umount", "--lazy", disk], check=True)


@contextmanager
def filled(disk, but=0):
    filler = disk / "filler"
    with suppress(OSError), filler.open("wb", buffering=0) as file:
        while file.write(bytes(4096)):
            pass
    os.truncate(filler, filler.stat().st_size - but)
    yield
    filler.unlink()


@pytest.mark.parametrize("room", [0, 100_000], ids=["none", "enough for the journal"])
def test_an_import_that_does_not_fit_changes_nothing_and_works_later(cramped, history, room):
    cramped.run("profile", "list")  # The first command notes which lists the wallet has.
    before = cramped.tables()
    with filled(cramped.home.parent, but=room):
        assert "is full" in cramped.refusal("import", history)
        assert cramped.json("quote", "browsing", "1")["amount"] == 100
    assert cramped.tables() == before
    assert cramped.json("import", history)["added"] > 0


def test_a_full_disk_leaves_the_old_passphrase_and_no_half_backup(cramped):
    before, disk = cramped.tables(), cramped.home.parent
    with filled(disk):
        assert "is full" in cramped.refusal("passphrase")
        assert "space" in cramped.refusal("backup", disk / "backup")
    assert cramped.tables() == before
    assert list(disk.iterdir()) == [cramped.home]


def test_a_sale_on_a_full_disk_waits_for_room_but_what_is_paid_is_delivered(cramped):
    with cramped.serve() as daemon:
        market = Market(cramped, daemon, RogueBroker())
        paid, accepted = market.offer(200), market.offer(300)
        market.decide(paid, "accept", "confirm")
        market.decide(accepted, "accept")
        with filled(cramped.home.parent):
            with pytest.raises(Unavailable, match="is full"):
                market.decide(accepted, "confirm")
            assert market.relay("release", offer=accepted)["error"]["code"] == "not_paid"
            assert list(market.collect(paid).apparent) == market.quote(200)["released"]
        market.decide(accepted, "confirm")
        assert list(market.collect(accepted).apparent) == market.quote(300)["released"]


def files_in(folder):
    return {path.name: path.read_bytes() for path in folder.iterdir()}


DAMAGE = {
    "emptied": ("vault.db", lambda content: b""),
    "last page lost": ("vault.db", lambda content: content[:-4096]),
    "one bit flipped": ("vault.db", lambda content: flip(content, len(content) // 2 + 99)),
    "key file cut short": ("keys.json", lambda content: content[:-20]),
}


@pytest.mark.parametrize(("name", "damage"), DAMAGE.values(), ids=DAMAGE)
def test_no_command_overwrites_a_damaged_vault(owner, name, damage):
    before, backup, folder = owner.tables(), owner.folder / "backup", owner.home / "vault"
    owner.run("backup", backup)
    (folder / name).write_bytes(damage((folder / name).read_bytes()))
    damaged = files_in(folder)
    for command in (["ledger"], ["sites", "block", "a.example"], ["serve", "--port", 0]):
        assert "is damaged" in owner.refusal(*command)
    for command in (["init"], ["restore", backup]):
        assert "already a wallet" in owner.refusal(*command)
    assert files_in(folder) == damaged

    owner.run("restore", backup, "--replace")
    assert owner.tables() == before | {"settings": [("mints_checked_since_restore", "[]")]}
    assert [files_in(aside) for aside in owner.home.glob("vault.replaced-*")] == [damaged]
