"""Each guard, on every route that a real daemon serves."""

import gzip
import re
import socket

import pytest

from louver.api import limits
from louver.api.routes import all_routes
from tests.support.daemons import Owner

TABLE = [route for routes in all_routes() for route in routes]


def routes_where(wanted):
    chosen = [route for route in TABLE if wanted(route)]
    assert chosen
    return chosen


def path_of(route):
    return re.sub(r"\{\w+\}", "1", route.path)


def refusal(daemon, method, path, **options):
    status, reply = daemon.request(method, path, **options)
    assert list(reply) == ["error"], (method, path)
    assert [key for key in reply["error"] if key != "action"] == ["code", "message", "advice"]
    assert all(reply["error"].values())
    return status, reply["error"]["code"]


def refusals(daemon, routes, **options):
    return {refusal(daemon, route.method, path_of(route), **options) for route in routes}


@pytest.fixture(scope="module")
def daemon(tmp_path_factory):
    with Owner(tmp_path_factory.mktemp("guards")).init().serve() as daemon:
        daemon.owner = daemon.pair("owner").token
        daemon.relay = daemon.pair("relay").token
        at_start = daemon.stderr
        yield daemon
        assert daemon.stderr == at_start, "a refused request was logged"


def test_only_these_routes_are_open_to_others_than_the_owner():
    public = {route.path for route in TABLE if route.scope == "public"}
    relay = {route.path for route in TABLE if route.scope == "relay"}
    assert public <= {"/v1/hello", "/v1/pair", "/v1/openapi.json"}
    assert {path for path in relay if not path.startswith("/v1/relay/")} == {"/v1/status"}


def test_no_route_is_declared_twice():
    assert len({(route.method, path_of(route)) for route in TABLE}) == len(TABLE)


@pytest.mark.parametrize(
    "headers",
    [
        {},
        {"Authorization": "Bearer"},
        {"Authorization": "Bearer wrong"},
        {"Authorization": "Bearer \xff"},
        {"Origin": "chrome-extension://abcdefghijklmnop"},
    ],
)
def test_no_valid_token(daemon, headers):
    private = routes_where(lambda route: route.scope != "public")
    assert refusals(daemon, private, headers=headers) == {(401, "not_paired")}


def test_relay_token_on_the_owners_routes(daemon):
    owners = routes_where(lambda route: route.scope == "owner")
    assert refusals(daemon, owners, token=daemon.relay) == {(403, "wrong_scope")}


@pytest.mark.parametrize(
    "origin",
    ["https://broker.example", "http://127.0.0.1:{}", "null", "", "https://moz-extension://a"],
)
def test_web_origin(daemon, origin):
    headers = {"Origin": origin.format(daemon.port)}
    assert refusals(daemon, TABLE, token=daemon.owner, headers=headers) == {(403, "web_origin")}


@pytest.mark.parametrize(
    "host", ["broker.example:{}", "127.0.0.1", "127.0.0.1:1", "localhost.broker.example:{}", ""]
)
def test_foreign_host(daemon, host):
    headers = {"Host": host.format(daemon.port)}
    assert refusals(daemon, TABLE, token=daemon.owner, headers=headers) == {(403, "wrong_host")}
    assert refusal(daemon, "GET", "/nothing", headers=headers) == (403, "wrong_host")


@pytest.mark.parametrize("origin", ["chrome-extension://abcdefgh", "moz-extension://0c1f-4a2b"])
def test_a_paired_extension_is_served(daemon, origin):
    headers = {"Origin": origin, "Host": f"localhost:{daemon.port}"}
    for token in (daemon.owner, daemon.relay):
        assert daemon.request("GET", "/v1/status", token=token, headers=headers)[0] == 200


@pytest.mark.parametrize(
    "prefix", ["/%761/", "//v1/", "/v1//", "/v1%2F", "/V1/", "/v1/hello/../", "/v1/relay/%2e%2e/"]
)
def test_respelled_path(daemon, prefix):
    for route in routes_where(lambda route: route.scope == "owner"):
        path = path_of(route).replace("/v1/", prefix)
        assert refusal(daemon, route.method, path, token=daemon.relay) == (404, "no_route")


def test_wrong_method(daemon):
    assert refusal(daemon, "GET", "/v1/lock", token=daemon.owner) == (405, "wrong_method")
    assert daemon.exchange("OPTIONS", "/v1/lock")[0].headers["Allow"] == "POST"


def test_body_too_large(daemon):
    for route in TABLE:
        takes_file = any(parameter.type is bytes for parameter in route.parameters)
        limit = limits.FILE_BYTES if takes_file else limits.BODY_BYTES[route.scope]
        headers = {"Content-Length": str(limit + 1)}
        found = refusals(daemon, [route], token=daemon.owner, headers=headers)
        assert found == {(413, "body_too_large")}


def test_chunked_body_too_large(daemon):
    chunks = iter([b" " * 1024] * 5)
    assert refusal(daemon, "POST", "/v1/hello", body=chunks) == (413, "body_too_large")


def test_compressed_body(daemon):
    options = {"body": gzip.compress(b" " * 100_000), "headers": {"Content-Encoding": "gzip"}}
    assert refusals(daemon, TABLE, token=daemon.owner, **options) == {(415, "compressed_body")}


@pytest.mark.parametrize("body", [b"{", b"\xff\xfe", b'{"\xff":1}', b"[" * 4000, b'"\\' * 2000])
def test_malformed_body(daemon, body):
    taking = routes_where(lambda route: any(p.source == "body" for p in route.parameters))
    assert refusals(daemon, taking, token=daemon.owner, body=body) == {(400, "bad_request")}


def test_not_http(daemon):
    with socket.create_connection(("127.0.0.1", daemon.port)) as connection:
        connection.sendall(b"GET /private words HTTP/1.1\r\n\r\n")
        reply = connection.makefile("rb").read()
    assert b'{"error":{"code":"bad_request"' in reply
    assert b"private" not in reply


def test_replies_are_not_stored_sniffed_or_shared(daemon):
    for token in (None, daemon.owner):
        headers = daemon.exchange("GET", "/v1/status", token=token)[0].headers
        assert headers["Cache-Control"] == "no-store"
        assert headers["X-Content-Type-Options"] == "nosniff"
        assert not [name for name in headers if name.lower().startswith("access-control")]


def test_locked(api):
    token = api.pair("owner").token
    assert api.request("POST", "/v1/lock", token=token) == (204, None)
    for route in TABLE:
        if route.takes("vault"):
            assert refusals(api, [route], token=token) == {(423, "locked")}
