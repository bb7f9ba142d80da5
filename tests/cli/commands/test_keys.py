import json

import pytest

from louver.vault import Vault, slots
from tests.support.daemons import PASSPHRASE, Owner
from tests.vault.helpers import contents, refused


@pytest.fixture
def owner(tmp_path):
    return Owner(tmp_path).init()


def test_a_new_passphrase_replaces_the_old_and_keeps_every_secret(owner):
    with Vault.open(owner.home, PASSPHRASE) as before:
        owner.provide("LOUVER_NEW_PASSPHRASE_FILE", "a new one")
        assert "still holds the old one" in owner.run("passphrase").stderr
        with Vault.open(owner.home, "a new one") as after:
            assert after.secret("broker") == before.secret("broker")
    with refused("wrong_passphrase"):
        Vault.open(owner.home, PASSPHRASE)


@pytest.mark.parametrize(
    ("old", "new", "code"), [("wrong", "new", "wrong_passphrase"), (PASSPHRASE, " ", "empty")]
)
def test_a_refused_change_changes_nothing(owner, old, new, code):
    before = contents(owner.home / "vault")
    owner.provide("LOUVER_PASSPHRASE_FILE", old)
    owner.provide("LOUVER_NEW_PASSPHRASE_FILE", new)
    assert code in owner.run("passphrase", check=False).stderr
    assert contents(owner.home / "vault") == before


def test_the_recovery_key_replaces_a_forgotten_passphrase_however_it_was_copied(owner):
    key = owner.json("recovery-key")["recovery_key"]
    assert key.replace("-", "").encode() not in b"".join(contents(owner.home).values())
    del owner.env["LOUVER_PASSPHRASE_FILE"]
    owner.provide("LOUVER_RECOVERY_KEY_FILE", key.lower().replace("-", " ").replace("o", "0"))
    owner.provide("LOUVER_NEW_PASSPHRASE_FILE", "remembered")
    owner.run("passphrase", "--forgotten")
    Vault.open(owner.home, "remembered").close()
    Vault.open(owner.home, slots.from_paper(key), "recovery").close()


def test_only_the_latest_recovery_key_works_until_it_is_removed(owner):
    first, second = (slots.add_random(owner.home, PASSPHRASE, "recovery") for _ in range(2))
    with refused("wrong_recovery_key"):
        Vault.open(owner.home, first, "recovery")
    with refused("wrong_passphrase"):
        Vault.open(owner.home, second)
    with refused("bad_recovery_key"):
        slots.from_paper(second[:-1])
    owner.run("recovery-key", "--remove")
    with refused("no_recovery_key"):
        Vault.open(owner.home, second, "recovery")


def test_a_damaged_passphrase_slot_is_mended_by_recovery_and_unknown_slots_are_kept(owner):
    key = slots.add_random(owner.home, PASSPHRASE, "recovery")
    path = owner.home / "vault/keys.json"
    keys = json.loads(path.read_text())
    keys["slots"] |= {"passphrase": {"salt": 7}, "later": {"x": [1]}}
    path.write_text(json.dumps(keys))
    stray = path.with_name(".keys.json.draft")
    stray.touch()
    slots.change_passphrase(owner.home, key, "new", "recovery")
    Vault.open(owner.home, "new").close()
    assert json.loads(path.read_text())["slots"]["later"] == {"x": [1]}
    assert not stray.exists()


def test_the_keys_of_a_newer_vault_are_left_untouched(owner):
    with Vault.open(owner.home, PASSPHRASE) as vault, vault.transaction() as db:
        db.execute("PRAGMA user_version = 99")
    before = contents(owner.home / "vault")
    with refused("vault_too_new"):
        slots.change_passphrase(owner.home, PASSPHRASE, "new")
    assert contents(owner.home / "vault") == before
