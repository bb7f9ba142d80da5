"""The operator's key, the limits on requests, and what the server does not record."""

import json
import secrets
import socket
from contextlib import suppress

import pytest

from louver_study import limits
from tests.support.studies import Operator, Refused, call, exchange


@pytest.mark.parametrize("path", ["/api/results", "/api/results.csv"])
def test_results_need_the_key_even_from_loopback(path, operator, person):
    key = operator.json("results", "--link")["link"].partition("#")[2]
    for wrong in ("", "Bearer ", f"Bearer {key[:-1]}", f"Bearer {person(operator).ticket}", "é"):
        headers = {"Authorization": wrong, "X-Forwarded-For": "127.0.0.1"}
        response, body = exchange(operator.port, "GET", path, headers=headers)
        assert (response.status, b"travel" in body) == (401, False)
    response, body = exchange(operator.port, "GET", path, None, {"Authorization": f"Bearer {key}"})
    assert (response.status, b"travel" in body) == (200, True)


def test_bad_requests_are_refused_and_leave_no_address(tmp_path):
    operator = Operator(tmp_path)
    operator.start("--open")
    try:
        ticket = json.dumps({"ticket": "0" * 32})
        for status, body, headers in [
            (200, ticket, {}),
            (400, ticket, {"Content-Type": "text/plain"}),
            (400, ticket, {"Content-Encoding": "gzip", "Content-Type": "application/gzip"}),
            (400, '{"ticket": 7}', {}),
            (400, "[" * 50_000, {}),
            (400, b"\xff", {}),
            (413, " " * (limits.MAX_REQUEST_BYTES + 1), {}),
        ]:
            headers |= {"X-Forwarded-For": "192.0.2.7"}
            assert exchange(operator.port, "POST", "/api/look", body, headers)[0].status == status
        for path in ("/study.toml", "/../operator.key", "/%2e%2e/study.sqlite"):
            assert exchange(operator.port, "GET", path)[0].status == 404
        with socket.create_connection(("127.0.0.1", operator.port)) as raw:
            raw.sendall(b"not http\r\n\r\n")
            assert b" 400 " in raw.recv(100)
        policy = exchange(operator.port, "GET", "/")[0].headers["Content-Security-Policy"]
        assert policy.startswith("default-src 'none'")
        assert (
            "cannot be used"
            in Operator(tmp_path / "2").run("serve", "--port", operator.port, status=1).stderr
        )
        operator.process.terminate()
        assert operator.process.wait() == 0
    finally:
        operator.kill()
    assert operator.printed().endswith(f"Listening on {operator.origin}\n")
    assert b"192.0.2.7" not in operator.stored()


def test_a_flood_is_cut_short_and_shuts_out_no_participant(tmp_path, person, monkeypatch):
    monkeypatch.setattr(limits, "STRANGERS_RATE", (5, 0))
    monkeypatch.setattr(limits, "PARTICIPANT_RATE", (5, 0))
    with Operator(tmp_path).serve() as operator:
        one = person(operator)
        for _ in range(5):
            with suppress(Refused):
                call(operator.port, "look", ticket=secrets.token_hex(16))
        for name, fields in ("look", {"ticket": "0" * 32}), ("withdraw", {"code": "A"}):
            with pytest.raises(Refused, match="too_many_requests"):
                call(operator.port, name, **fields)
        one.take_part()
        one.call("look"), one.call("look")
        with pytest.raises(Refused, match="too_many_requests"):
            one.call("look")
        assert call(operator.port, "withdraw", code=one.code) == {}
