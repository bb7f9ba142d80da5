"""SIGKILL at random moments leaves the old wallet or the new one. Sales have their own file."""

import shutil
import signal
from functools import partial

import pytest

from louver.errors import LouverError
from louver.vault import Vault, migrations
from tests.faults import altered
from tests.faults.kills import Killer, journal, matching
from tests.faults.processes import UnluckyOwner
from tests.support.daemons import PASSPHRASE, wait_for
from tests.support.wallets import Buyer

pytestmark = pytest.mark.faults


@pytest.fixture
def rewind(owner):
    """Sells once, and returns a function that puts the wallet back as it then was."""
    with owner.vault() as vault:
        Buyer(vault).buy()
    owner.run("profile", "list")  # The first command notes which lists placed the items.
    saved = shutil.copytree(owner.home, owner.folder / "saved")

    def put_back():
        shutil.rmtree(owner.home)
        shutil.copytree(saved, owner.home)

    return put_back


def sizes(tables):
    return {name: len(rows) for name, rows in tables.items()}


def test_an_import_is_all_or_nothing(owner, rewind, history):
    before = owner.tables()
    owner.run("import", history, "--refresh")
    after = sizes(owner.tables())
    assert after != sizes(before)
    for _ in (killer := Killer("import")):
        rewind()
        done = killer.run(owner, "import", history, "--refresh", writing=journal(owner))
        found = owner.tables()
        assert found == before or sizes(found) == after
        killer.record(acknowledged=done, changed=found != before)


@pytest.mark.parametrize("number", [signal.SIGINT, signal.SIGTERM], ids=lambda s: s.name)
def test_an_interrupted_import_ends_quietly_and_stores_nothing(owner, history, number):
    owner.run("profile", "list")  # The first command notes which lists placed the items.
    before = owner.tables()
    owner.alterations.append(altered.stalled_imports)
    command = owner.start("import", history)
    wait_for((owner.folder / "storing").exists)
    command.process.send_signal(number)
    result = command.result()
    assert result.returncode != 0
    assert "Error" not in result.stderr
    assert owner.tables() == before


def opens(home, passphrase):
    try:
        Vault.open(home, passphrase).close()
    except LouverError as error:
        if error.code != "wrong_passphrase":
            raise
        return False
    return True


def test_exactly_one_passphrase_opens_the_wallet(owner, rewind):
    before = owner.tables()
    draft = matching(owner.home / "vault", ".keys.json.*")
    for _ in (killer := Killer("passphrase")):
        rewind()
        done = killer.run(owner, "passphrase", writing=draft)
        [owner.passphrase] = filter(partial(opens, owner.home), [PASSPHRASE, "a new passphrase"])
        assert owner.tables() == before
        killer.record(acknowledged=done, changed=owner.passphrase != PASSPHRASE)


def test_a_migration_stops_at_a_whole_format_and_goes_on_from_there(owner, rewind, monkeypatch):
    released, rest = list(migrations.STEPS), owner.tables()
    ballast = [bytes([number]) * 2000 for number in range(200)]
    owner.alterations.append(altered.two_more_formats)
    for _ in (killer := Killer("migration")):
        rewind()
        monkeypatch.setattr(migrations, "STEPS", released)
        with owner.vault() as vault, vault.transaction() as db:
            db.execute("CREATE TABLE ballast (steps INTEGER, filling BLOB)")
            db.executemany("INSERT INTO ballast VALUES (0, ?)", zip(ballast))
        done = killer.run(owner, "offers", "list", writing=journal(owner))
        left = []

        def resume(db, left=left):
            left.append(1)
            altered.rebuild_ballast(db)

        monkeypatch.setattr(migrations, "STEPS", [*released, resume, resume])
        assert owner.tables() == rest | {"ballast": [(2, filling) for filling in ballast]}
        assert not (done and left)
        killer.record(acknowledged=done, changed=len(left) < 2)


def test_a_backup_is_whole_or_absent(owner, rewind):
    before = owner.tables()
    for trial in (killer := Killer("backup")):
        other = UnluckyOwner(owner.folder / str(trial))
        backup = other.folder / "backup"
        draft = matching(other.folder, ".backup.*")
        done = killer.run(owner, "backup", backup, writing=draft)
        assert owner.tables() == before
        if written := backup.exists():
            other.run("restore", backup)
            assert other.tables() == before
        killer.record(acknowledged=done, changed=written)


def test_a_restore_never_loses_the_wallet_that_it_replaces(owner, rewind):
    before, backup = owner.tables(), owner.folder / "backup"
    owner.run("sites", "block", "another.example")
    owner.run("backup", backup)
    after = owner.tables()
    for _ in (killer := Killer("restore")):
        rewind()
        draft = (owner.home / "vault.new").exists
        done = killer.run(owner, "restore", backup, "--replace", writing=draft)
        if aside := list(owner.home.glob("vault.replaced-*")):
            if not Vault.exists(owner.home):  # Between the two renames.
                owner.run("restore", backup)
            assert owner.tables() == after
            shutil.rmtree(owner.home / "vault")
            aside[0].rename(owner.home / "vault")
        assert owner.tables() == before
        killer.record(acknowledged=done, changed=bool(aside))


def test_a_restore_killed_between_its_renames_says_where_the_wallet_is(owner):
    aside = (owner.home / "vault").rename(owner.home / "vault.replaced-20260101-000000")
    assert str(aside) in owner.refusal("ledger")
