import base64
import hashlib
import hmac
import json
import shutil
from contextlib import closing

import pytest
import sqlcipher3
from cryptography.hazmat.primitives.kdf.argon2 import Argon2id
from cryptography.hazmat.primitives.keywrap import aes_key_unwrap

from louver.errors import Denied, LouverError
from louver.vault import CHEAP_COST, Vault, layout, slots
from louver.vault.keys import KeyFile
from tests.vault.helpers import PASSPHRASE, contents, refused

KEY = bytes(range(32))
FULL_COST = {"memory_kib": 65536, "passes": 3, "lanes": 4}


def wrap_key(key, passphrase, cost):
    keys = KeyFile()
    keys.wrap(key, passphrase, cost)
    return keys.encode()


def unwrap_key(path, passphrase):
    return KeyFile.read(path).unwrap(passphrase)


@pytest.fixture
def key_file(tmp_path):
    path = tmp_path / "keys.json"
    path.write_bytes(wrap_key(KEY, PASSPHRASE, CHEAP_COST))
    return path


def checksum(slot):
    text = "{memory_kib},{passes},{lanes},".format(**slot["argon2id"]).encode()
    data = text + base64.b64decode(slot["salt"]) + base64.b64decode(slot["wrapped_key"])
    return base64.b64encode(hashlib.sha256(data).digest()).decode()


def test_documented_format_opens_a_default_vault_without_louver(tmp_path):
    with Vault.create(tmp_path, PASSPHRASE) as vault:
        secret = vault.secret("label")
    slot = json.loads((tmp_path / "vault/keys.json").read_text())["slots"]["passphrase"]
    assert slot["argon2id"] == FULL_COST
    assert slot["checksum"] == checksum(slot)
    salt, wrapped = base64.b64decode(slot["salt"]), base64.b64decode(slot["wrapped_key"])
    argon2id = Argon2id(salt=salt, length=32, iterations=3, lanes=4, memory_cost=65536)
    key = aes_key_unwrap(argon2id.derive(PASSPHRASE.encode()), wrapped)
    with closing(sqlcipher3.connect(str(tmp_path / "vault/vault.db"))) as db:
        db.execute(f"PRAGMA key = \"x'{key.hex()}'\"")
        (root,) = db.execute("SELECT secret FROM vault").fetchone()
    extracted = hmac.digest(bytes(32), root, "sha256")
    assert secret == hmac.digest(extracted, b"label\x01", "sha256")


def test_a_new_passphrase_gets_the_full_cost_and_a_new_salt(home):
    def slot():
        return json.loads((home / "vault/keys.json").read_text())["slots"]["passphrase"]

    before = slot()
    slots.change_passphrase(home, PASSPHRASE, "another")
    assert slot()["argon2id"] == FULL_COST != before["argon2id"]
    assert slot()["salt"] != before["salt"]


def test_erasing_overwrites_each_key_file(home, tmp_path):
    """A second name for a file keeps its bytes in view, as a disk does after a plain delete."""
    draft = shutil.copy(home / "vault/keys.json", home / "vault/.keys.json.draft")
    links = [tmp_path / "keys", tmp_path / "draft"]
    links[0].hardlink_to(home / "vault/keys.json")
    links[1].hardlink_to(draft)
    zeros = bytes(links[0].stat().st_size)
    layout.erase(home)
    assert [link.read_bytes() for link in links] == [zeros, zeros]


@pytest.mark.parametrize("guess", ["", "wrong", PASSPHRASE + " ", PASSPHRASE.upper()])
def test_wrong_passphrase(home, guess):
    before = contents(home)
    with refused("wrong_passphrase", Denied):
        Vault.open(home, guess)
    assert contents(home) == before


def test_spellings_of_the_same_letters_are_one_passphrase(key_file):
    key_file.write_bytes(wrap_key(KEY, "caf\u00e9 \uff21", CHEAP_COST))
    assert unwrap_key(key_file, "cafe\u0301 A") == KEY


def test_damage_anywhere_is_never_blamed_on_the_passphrase(key_file):
    sound = key_file.read_bytes()
    codes = set()
    for at in range(len(sound)):
        flipped = [sound[:at] + bytes([sound[at] ^ bit]) + sound[at + 1 :] for bit in (1, 128)]
        for content in (sound[:at], *flipped):
            key_file.write_bytes(content)
            try:
                assert unwrap_key(key_file, PASSPHRASE) == KEY
            except LouverError as error:
                codes.add(error.code)
    assert codes == {"vault_damaged"}


@pytest.mark.parametrize(
    "cost", [{"memory_kib": 2**31}, {"memory_kib": 8}, {"passes": 17}, {"passes": 0}, {"lanes": 17}]
)
def test_cost_out_of_bounds_is_refused(key_file, cost):
    keys = json.loads(key_file.read_text())
    slot = keys["slots"]["passphrase"]
    slot["argon2id"] |= cost
    slot["checksum"] = checksum(slot)
    key_file.write_text(json.dumps(keys))
    with refused("vault_damaged"):
        unwrap_key(key_file, PASSPHRASE)


def test_newer_key_file_is_refused(key_file):
    key_file.write_text('{"format": 2, "slots": "of another shape"}')
    with refused("vault_too_new"):
        unwrap_key(key_file, PASSPHRASE)


def test_slots_of_other_kinds_are_ignored(key_file):
    keys = json.loads(key_file.read_text())
    keys["slots"] |= {"recovery": {"wrapped_key": "AAAA"}, "keyring": {}}
    key_file.write_text(json.dumps(keys))
    assert unwrap_key(key_file, PASSPHRASE) == KEY
