"""Binding arguments, reporting errors and sharing out work, on routes made for the purpose."""

import asyncio
import logging
import os
import threading
from concurrent.futures import ThreadPoolExecutor
from typing import Any

import msgspec
import pytest

from louver.api import limits
from louver.api.daemon import child, logs
from louver.api.daemon.session import Session
from louver.api.routing import Routes
from louver.errors import Conflict, Denied, Invalid, Locked, LouverError, NotFound, Unavailable
from louver.vault import Vault
from louver.wallet.admin.access import check_idle_seconds
from louver_protocol import ProtocolError
from tests.support.daemons import PATIENCE, wait_for

PRIVATE = "health is 62"
routes = Routes()


class Order(msgspec.Struct):
    amount: int
    extra: Any = None


@routes.post("/v1/things/{name}", scope="owner")
def thing(vault: Vault, name: str, body: Order, limit: int = 5, full: bool = False) -> list[Any]:
    return [type(vault).__name__, name, body.amount, limit, full]


@routes.post("/v1/things/fixed", scope="owner")
def fixed() -> str:
    return "fixed"


def test_an_error_gives_its_action_to_the_owner_and_to_no_broker(serve):
    api = serve(failing(Locked()))
    token = api.pair().token
    _, reply = api.request("GET", "/v1/fail", token=token)
    assert reply["error"]["action"] == {"name": "unlock", "values": {}, "choices": []}
    assert "`louver unlock`" in reply["error"]["advice"]
    _, reply = api.request("GET", "/v1/relay/fail", token=token)
    assert list(reply["error"]) == ["code", "message", "advice"]


def failing(error):
    def fail() -> None:
        raise error

    made = Routes()
    made.get("/v1/fail", scope="owner")(fail)
    made.get("/v1/relay/fail", scope="relay")(fail)
    return made


def test_arguments_are_bound_by_name(serve):
    client = serve(routes).pair()
    assert client.call("POST", "/v1/things/a", {"amount": 1}) == ["Vault", "a", 1, 5, False]
    reply = client.call("POST", "/v1/things/%C3%A9%2F%2541?limit=7&full=true", {"amount": 1})
    assert reply == ["Vault", "é/%41", 1, 7, True]
    assert client.call("POST", "/v1/things/fixed") == "fixed"
    assert client.call("POST", "/v1/things/a", {"amount": 1, "extra": '\\"' + "[" * 99})


def test_bad_arguments_are_named(serve):
    client = serve(routes).pair()
    deep = msgspec.Raw(b"[" * limits.BODY_DEPTH + b"]" * limits.BODY_DEPTH)
    for path, body, cause in [
        ("a", None, "`body`"),
        ("a", {"amount": "1"}, "amount"),
        ("a", {"amount": 1, "extra": deep}, "nested"),
        ("a?limit=many", {"amount": 1}, "`limit`"),
        ("a?limit=1&limit=2", {"amount": 1}, "repeated"),
        ("a?vault=1", {"amount": 1}, "unknown"),
        ("%FF", {"amount": 1}, "UTF-8"),
    ]:
        with pytest.raises(Invalid, match=cause):
            client.call("POST", f"/v1/things/{path}", body)


def test_a_body_that_never_comes_is_given_up(api, monkeypatch):
    monkeypatch.setattr(limits, "BODY_SECONDS", 0.05)
    assert api.request("POST", "/v1/hello", headers={"Content-Length": "10"})[0] == 408


def test_unsafe_declarations_are_refused():
    def handler(vault: Vault) -> None: ...

    for path, scope in [("/v1/a", "public"), ("/v1/relay/a", "owner"), ("/v1/a", "anyone")]:
        with pytest.raises(TypeError):
            Routes().get(path, scope=scope)(handler)


@pytest.mark.parametrize(
    ("kind", "status"),
    [(Invalid, 400), (Denied, 403), (NotFound, 404), (Conflict, 409), (Unavailable, 503)],
)
def test_the_wallets_errors_reach_the_owner_and_no_broker(serve, kind, status):
    api = serve(failing(kind("some_code", PRIVATE, "Advice.")))
    client = api.pair()
    assert api.request("GET", "/v1/fail", token=client.token) == (
        status,
        {"error": {"code": "some_code", "message": PRIVATE, "advice": "Advice."}},
    )
    with pytest.raises(kind):
        client.call("GET", "/v1/fail")
    bare = ProtocolError("unavailable")
    assert api.request("GET", "/v1/relay/fail", token=client.token) == (
        503,
        {"error": {"code": bare.code, "message": bare.message, "advice": bare.advice}},
    )


@pytest.mark.parametrize(("error", "status"), [(Locked(), 423), (ProtocolError("expired"), 400)])
def test_errors_that_a_broker_may_see(serve, error, status):
    api = serve(failing(error))
    found, reply = api.request("GET", "/v1/relay/fail", token=api.pair("relay").token)
    assert (found, reply["error"]["code"]) == (status, error.code)


def test_a_crash_is_located_but_never_quoted(serve, capsys, monkeypatch):
    api = serve(failing(KeyError(PRIVATE)))
    token = api.pair().token
    monkeypatch.setattr(logging.root, "handlers", [])
    logs.log_to_stderr()
    logging.captureWarnings(False)
    replies = [api.request("GET", path, token=token) for path in ("/v1/fail", "/v1/relay/fail")]
    logging.getLogger("some.library").warning("Cannot parse %s", PRIVATE)
    log = capsys.readouterr().err

    assert [status for status, _ in replies] == [500, 503]
    assert log.count("KeyError at handling/test_server.py:") == 2
    assert "WARNING at handling/test_server.py:" in log
    assert PRIVATE not in log + str(replies)


def test_a_flood_of_brokers_leaves_the_owner_served(serve):
    flood, release = Routes(), threading.Event()

    @flood.post("/v1/relay/slow", scope="relay")
    def slow() -> None:
        release.wait(PATIENCE)

    api = serve(flood)
    owner, token = api.pair(), api.pair("relay").token
    admitted = limits.LANE_RUNNING + limits.LANE_WAITING
    with ThreadPoolExecutor(admitted + 10) as pool:
        calls = [
            pool.submit(api.request, "POST", "/v1/relay/slow", token=token)
            for _ in range(admitted + 10)
        ]
        try:
            wait_for(lambda: sum(call.done() for call in calls) == 10)
            assert len(owner.call("GET", "/v1/clients")) == 2
            assert api.pair("owner").call("GET", "/v1/status")["locked"] is False
        finally:
            release.set()
    assert sorted(call.result()[0] for call in calls) == [204] * admitted + [429] * 10


def in_child(serve, function, *arguments):
    made = Routes()

    @made.post("/v1/child", scope="owner")
    async def work(session: Session) -> Any:
        return await child.run(function, *arguments)

    return serve(made).pair().call("POST", "/v1/child")


def test_a_child_is_another_process_and_exits(serve):
    pid = in_child(serve, os.getpid)
    assert pid != os.getpid()
    with pytest.raises(ProcessLookupError):
        os.kill(pid, 0)


def test_what_a_child_prints_does_not_spoil_its_result(serve):
    assert in_child(serve, os.write, 1, b"noise") == 5


@pytest.mark.parametrize(
    ("function", "argument", "code"),
    [
        (check_idle_seconds, 0, "bad_idle_time"),
        (int, PRIVATE, "worker_failed"),
        (os._exit, 3, "worker_failed"),
    ],
)
def test_a_child_that_fails(serve, function, argument, code):
    with pytest.raises(LouverError) as caught:
        in_child(serve, function, argument)
    assert caught.value.code == code
    assert PRIVATE not in str(caught.value)


def test_a_child_is_killed_when_nobody_waits_for_it(tmp_path):
    note = tmp_path / "pid"
    script = f"import os, time; os.symlink(str(os.getpid()), {str(note)!r}); time.sleep(60)"

    async def start_and_cancel():
        task = asyncio.create_task(child.run(exec, script))
        await asyncio.to_thread(wait_for, note.is_symlink)
        task.cancel()
        await asyncio.wait([task], timeout=10)

    asyncio.run(start_and_cancel())
    with pytest.raises(ProcessLookupError):
        os.kill(int(note.readlink().name), 0)
