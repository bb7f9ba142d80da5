import threading
from concurrent.futures import ThreadPoolExecutor
from types import SimpleNamespace

import pytest

from louver.api import limits
from louver.api.daemon import idle, throttles
from louver.api.routing import Routes
from louver.errors import Denied, Invalid, Locked, LouverError
from louver.vault import Vault
from louver.wallet.admin.access import DEFAULT_IDLE_SECONDS, Access
from tests.support.daemons import PASSPHRASE, PATIENCE, wait_for

ALMOST = DEFAULT_IDLE_SECONDS - 1


def is_locked(client):
    return client.call("GET", "/v1/status")["locked"]


def unlock(client, passphrase=PASSPHRASE):
    client.call("POST", "/v1/unlock", {"passphrase": passphrase})


@pytest.fixture
def clock(monkeypatch):
    clock = SimpleNamespace(steady=0, wall=0)
    monkeypatch.setattr(idle, "_clocks", lambda: (clock.steady, clock.wall))
    return clock


def test_lock_closes_the_vault_and_unlock_opens_it(api):
    client, vault = api.pair(), api.session.vault
    client.call("POST", "/v1/lock")
    assert is_locked(client)
    with pytest.raises(Locked), vault.read():
        pass
    with pytest.raises(Denied):
        unlock(client, "wrong")
    assert is_locked(client)
    unlock(client)
    assert not is_locked(client)


def test_unlocking_an_open_wallet_checks_the_passphrase_and_disturbs_nothing(api):
    client, vault = api.pair(), api.session.vault
    with pytest.raises(Denied):
        unlock(client, "wrong")
    unlock(client)
    assert api.session.vault is vault


def test_guessing_is_throttled(api, monkeypatch):
    now = [0]
    monkeypatch.setattr(throttles, "time", SimpleNamespace(monotonic=lambda: now[0]))
    token = api.pair().token

    def attempt(passphrase):
        response, _ = api.exchange("POST", "/v1/unlock", {"passphrase": passphrase}, token)
        return response.status, int(response.headers.get("Retry-After", 0))

    for _ in range(limits.FREE_GUESSES - 1):
        assert attempt("wrong") == (403, 0)
    for wait in (1, 2, 4, 8, 16, 32, 60, 60):
        assert attempt("wrong") == (403, 0)
        assert attempt(PASSPHRASE) == (429, wait)
        now[0] += wait
    assert [attempt(guess)[0] for guess in (PASSPHRASE, "wrong", PASSPHRASE)] == [204, 403, 204]


def test_during_a_derivation_others_are_served_and_a_lock_wins(api, monkeypatch):
    client = api.pair()
    started, finish, really_open = threading.Event(), threading.Event(), Vault.open

    def open_slowly(*arguments):
        started.set()
        finish.wait(PATIENCE)
        return really_open(*arguments)

    monkeypatch.setattr(Vault, "open", open_slowly)
    with ThreadPoolExecutor() as pool:
        first = pool.submit(unlock, client)
        assert started.wait(PATIENCE)
        with pytest.raises(LouverError, match="busy"):
            unlock(client)
        client.call("POST", "/v1/lock")
        finish.set()
    assert isinstance(first.exception(), Locked)
    assert is_locked(client)


def test_a_new_idle_time_is_kept_and_locks_with_no_further_request(api):
    client = api.pair()
    client.call("PUT", "/v1/idle-time", {"seconds": 1})
    wait_for(lambda: api.session.locked)
    assert client.call("GET", "/v1/idle-time") == {"seconds": 1}
    assert Access(api.home).idle_seconds() == 1


@pytest.mark.parametrize("body", [{"seconds": 0}, {"seconds": 10**30}, {"seconds": "5"}, {}])
def test_bad_idle_time(api, body):
    with pytest.raises(Invalid):
        api.pair().call("PUT", "/v1/idle-time", body)


def test_never_locking(clock, api):
    client = api.pair()
    client.call("PUT", "/v1/idle-time", {"seconds": None})
    clock.steady = clock.wall = 10**9
    assert not is_locked(client)


def test_the_owners_requests_keep_it_unlocked_but_polls_and_brokers_do_not(clock, api):
    client = api.pair()
    clock.steady += ALMOST
    client.call("POST", "/v1/pairing-codes", {"scope": "relay"})
    clock.steady += ALMOST
    client.call("GET", "/v1/clients")
    api.request("POST", "/v1/lock")
    assert not is_locked(client)
    clock.steady += 1
    assert is_locked(client)


@pytest.mark.parametrize(
    ("steady", "wall"),
    [(0, DEFAULT_IDLE_SECONDS), (DEFAULT_IDLE_SECONDS, -(10**6))],
    ids=["slept", "clock set back"],
)
def test_a_late_request_does_not_revive_the_wallet(clock, api, steady, wall):
    client = api.pair()
    clock.steady, clock.wall = steady, wall
    api.request("POST", "/v1/pairing-codes", {"scope": "relay"}, client.token)
    assert api.session.locked


def test_it_does_not_lock_under_a_request_that_the_owner_waits_for(clock, serve):
    routes = Routes()

    @routes.post("/v1/long", scope="owner")
    def long_import() -> bool:
        clock.steady += 2 * DEFAULT_IDLE_SECONDS
        return is_locked(client)

    client = serve(routes).pair()
    assert client.call("POST", "/v1/long") is False
    assert not is_locked(client)
