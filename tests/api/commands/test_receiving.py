"""The route for commands runs only declared operations, and only for the run file's token."""

import pytest

from louver.api.client import running_daemon
from louver.api.commands import receiving, sending, wire
from louver.errors import Locked, LouverError

PROFILES = "profiles.list_profiles"


@pytest.fixture
def api(serve):
    return serve(receiving.routes)


def post(client, name, body):
    return client.send("POST", wire.PATH.format(name=name), body, "application/msgpack")


def code_of(*call):
    with pytest.raises(LouverError) as refused:
        post(*call)
    return refused.value.code


def test_no_paired_client_may_use_it(api):
    assert sending.send(running_daemon(api.home), PROFILES, {}, list, print) == []
    for scope in ("owner", "relay"):
        assert code_of(api.pair(scope), PROFILES, wire.encode({})) == "wrong_scope"
    assert api.request("POST", wire.PATH.format(name=PROFILES), wire.encode({}))[0] == 401


def test_other_functions_and_wrong_arguments_are_refused(api):
    daemon, show = running_daemon(api.home), "profiles.show_profile"
    calls = [
        ("louver.wallet.admin.export.export", wire.encode({"folder": b"exported"})),
        ("profiles.Routes", wire.encode({})),
        ("custody.export_wallet", wire.encode({"body": {"passphrase": "a guess"}})),
        ("clients.list_clients", wire.encode({})),
        (PROFILES, b""),
        (PROFILES, b"{}"),
        (PROFILES, wire.encode({"vault": b""})),
        (PROFILES, wire.encode({"return": []})),
        (show, wire.encode({})),
        (show, wire.encode({"name": 5})),
    ]
    assert [code_of(daemon, *call) for call in calls] == ["bad_call"] * len(calls)


def test_a_locked_daemon_runs_nothing(api):
    daemon = running_daemon(api.home)
    daemon.call("POST", "/v1/lock")
    with pytest.raises(Locked):
        post(daemon, PROFILES, wire.encode({}))
