import json
import stat
import subprocess
import sys
import time
from concurrent.futures import ThreadPoolExecutor
from types import SimpleNamespace

import pytest

from louver.errors import Conflict, Denied, Invalid, Unavailable
from louver.wallet.admin import access as module
from louver.wallet.admin.access import PAIRING_GUESSES, PAIRING_SECONDS, Access

PAIR_TEN = """
import pathlib, sys
from louver.wallet.admin.access import Access
access = Access(pathlib.Path(sys.argv[1]))
for _ in range(10):
    print(access.pair(access.start_pairing("relay"), "script")[1])
"""


@pytest.fixture
def access(tmp_path):
    return Access(tmp_path)


def test_the_identity_lasts(access, tmp_path):
    assert access.identity().public_key() == Access(tmp_path).identity().public_key()


def test_the_file_is_private_and_holds_no_token(access, tmp_path):
    _, token = access.pair(access.start_pairing("owner"), "Firefox")
    assert access.scope_of(token) == "owner"
    assert token not in (tmp_path / "access.json").read_text()
    assert {stat.S_IMODE(path.stat().st_mode) for path in tmp_path.iterdir()} == {0o600}


def test_a_secret_works_once_however_many_try(access):
    secret = access.start_pairing("relay")
    with ThreadPoolExecutor(8) as pool:
        tries = [pool.submit(access.pair, secret, "script") for _ in range(8)]
    assert sum(isinstance(one.exception(), Denied) for one in tries) == 7
    assert len(access.clients()) == 1


def test_a_few_slips_are_forgiven(access):
    secret = access.start_pairing("relay")
    for _ in range(PAIRING_GUESSES - 1):
        with pytest.raises(Denied):
            access.pair(b"wrong", "script")
    assert access.pair(secret, "script")[0].scope == "relay"


@pytest.mark.parametrize("jump", [PAIRING_SECONDS, -3600])
def test_a_secret_expires(access, monkeypatch, jump):
    secret = access.start_pairing("relay")
    later = SimpleNamespace(time=lambda: time.time() + jump, monotonic=time.monotonic)
    monkeypatch.setattr(module, "time", later)
    with pytest.raises(Denied):
        access.pair(secret, "script")


@pytest.mark.parametrize("name", ["", " ", "a" * 65, "\x1b[2J", "a\u202eb"])
def test_a_bad_name_does_not_spend_the_secret(access, name):
    secret = access.start_pairing("relay")
    with pytest.raises(Invalid):
        access.pair(secret, name)
    assert access.pair(secret, "Zoë's laptop")[0].name == "Zoë's laptop"


def test_a_revoked_client_cannot_return_with_a_code_it_made(access):
    client, token = access.pair(access.start_pairing("owner"), "script")
    spare = access.start_pairing("owner")
    access.revoke(client.id)
    assert access.scope_of(token) is None
    with pytest.raises(Denied):
        access.pair(spare, "script")


def test_clients_are_bounded(access, monkeypatch):
    monkeypatch.setattr(module, "MAX_CLIENTS", 1)
    access.pair(access.start_pairing("relay"), "first")
    with pytest.raises(Conflict):
        access.pair(access.start_pairing("relay"), "second")


def test_two_processes_lose_nothing(access, tmp_path):
    command = [sys.executable, "-c", PAIR_TEN, tmp_path]
    with ThreadPoolExecutor(2) as pool:
        tokens = b"".join(pool.map(subprocess.check_output, [command] * 2)).decode().split()
    assert [access.scope_of(token) for token in tokens] == ["relay"] * 20


@pytest.mark.parametrize(
    ("change", "code"),
    [
        ({"version": 2, "clients": 7}, "newer_access_file"),
        ({"clients": 7}, "damaged_access_file"),
        ({"private_key": "AAAA"}, "damaged_access_file"),
    ],
)
def test_a_file_it_cannot_read_is_left_alone(access, tmp_path, change, code):
    access.identity()
    path = tmp_path / "access.json"
    stored = json.dumps(json.loads(path.read_text()) | change)
    path.write_text(stored)
    with pytest.raises(Unavailable) as caught:
        access.start_pairing("owner")
    assert caught.value.code == code
    assert path.read_text() == stored
