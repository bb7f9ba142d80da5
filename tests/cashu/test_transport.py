import ssl
import sys
import time
from contextlib import suppress
from datetime import UTC, datetime, timedelta
from ipaddress import ip_address

import pytest
from cryptography import x509
from cryptography.hazmat.primitives import hashes, serialization
from cryptography.hazmat.primitives.asymmetric import ec

from louver_cashu import limits, transport
from louver_cashu.errors import BadInput, MintRefused, MintUnavailable
from louver_cashu.mint import Mint
from louver_cashu.pacing import Pace
from tests.support.mints import web_server

NO_KEYSETS = b'{"keysets": []}'


def answering(content, status=200, seen=None, **headers):
    def answer(request):
        if seen is not None:
            seen.append(request)
        request.send_response(status)
        for name, value in headers.items():
            request.send_header(name, value)
        request.end_headers()
        with suppress(ConnectionError):
            request.wfile.write(content)

    return answer


@pytest.mark.parametrize(
    ("typed", "url"),
    [
        ("Mint.Example", "https://mint.example"),
        (" https://mint.example:443/Bitcoin// ", "https://mint.example/Bitcoin"),
        ("https://münze.example:3338/", "https://xn--mnze-0ra.example:3338"),
        ("http://localhost:3338", "http://localhost:3338"),
        ("http://[::1]:80", "http://[::1]"),
    ],
)
def test_an_address_has_one_spelling(typed, url):
    assert transport.mint_url(typed) == transport.mint_url(url) == url


@pytest.mark.parametrize(
    "typed",
    [
        "",
        "http://mint.example",
        "http://192.0.2.1",
        "http://127.0.0.1.mint.example",
        "http://127.0.0.1@mint.example",
        "https://user@mint.example",
        "ftp://mint.example",
        "https://mint.example:99999",
        "https://mint.example/a/../b",
        "https://mint.example/a b",
        "https://mint.example/?key=1",
        "https://mint\x1b.example",
    ],
)
def test_an_insecure_or_odd_address_is_refused(typed):
    with pytest.raises(BadInput, match="not the address of a mint"):
        transport.mint_url(typed)


def test_no_proxy_is_used_and_no_redirect_followed(monkeypatch):
    elsewhere, asked = [], []
    with web_server(answering(NO_KEYSETS, seen=elsewhere)) as other:
        for name in ("http_proxy", "all_proxy"):
            monkeypatch.setenv(name, other)
        monkeypatch.setenv("no_proxy", "")
        with (
            web_server(answering(b"", 307, asked, Location=f"{other}/v1/keysets")) as url,
            pytest.raises(MintUnavailable, match="status 307"),
        ):
            Mint(f"{url}/path").keysets()
    assert ([request.path for request in asked], elsewhere) == (["/path/v1/keysets"], [])
    # Nothing tells wallets apart.
    assert set(asked[0].headers) == {"Host", "Accept-Encoding", "User-Agent"}
    assert asked[0].headers["User-Agent"] == "Louver"


@pytest.mark.parametrize(
    ("content", "status", "error", "words"),
    [
        (b" " * limits.MAX_REPLY_BYTES + NO_KEYSETS, 200, MintUnavailable, "too large"),
        (b"<html>", 200, MintUnavailable, "not Cashu"),
        (b'{"x":' + b"[" * 100_000, 200, MintUnavailable, "not Cashu"),
        (b'{"detail": "down", "code": 11001}', 502, MintUnavailable, "status 502"),
        (b'{"detail": "auth", "code": 80001}', 400, MintUnavailable, "wants a login"),
        (b'{"detail": "auth", "code": 81004}', 400, MintUnavailable, "wants a login"),
        (b'{"detail": "no\\u001b[2J", "code": 11001}', 400, MintRefused, r"no\\x1b"),
    ],
    ids=["large", "HTML", "deep", "gateway", "clear login", "blind login", "refusal"],
)
def test_a_bad_answer_is_named(content, status, error, words):
    with web_server(answering(content, status)) as url, pytest.raises(error, match=words):
        Mint(url).keysets()


@pytest.mark.parametrize(
    ("header", "wait"), [("", 61), ("9", 10), ("86400", 300), ("-1", 61), ("tomorrow", 61)]
)
def test_a_busy_mint_is_left_alone_for_as_long_as_it_asks(header, wait):
    seen = []
    with web_server(answering(b"", 429, seen, **{"Retry-After": header})) as url:
        mint = Mint(url, Pace(url, lambda: 1000))
        for call in (mint.keysets, mint.info):
            with pytest.raises(MintUnavailable, match=f"Try again in {wait} seconds"):
                call()
    assert len(seen) == 1


def test_a_trickle_does_not_outlast_the_deadline(monkeypatch):
    def trickle(request):
        request.send_response(200)
        request.end_headers()
        with suppress(ConnectionError):
            for byte in b" " * 1000 + NO_KEYSETS:
                request.wfile.write(bytes([byte]))
                time.sleep(0.01)

    monkeypatch.setattr(limits, "REPLY_SECONDS", 0.3)
    with web_server(trickle) as url, pytest.raises(MintUnavailable, match="in time"):
        Mint(url).keysets()


@pytest.mark.skipif(sys.platform != "linux", reason="It would change the system's certificates.")
def test_https_needs_a_trusted_certificate(tmp_path, monkeypatch):
    key, now = ec.generate_private_key(ec.SECP256R1()), datetime.now(UTC)
    name = x509.Name.from_rfc4514_string("CN=test mint")
    certificate = (
        x509.CertificateBuilder(name, name, key.public_key(), 1, now, now + timedelta(days=1))
        .add_extension(
            x509.SubjectAlternativeName([x509.IPAddress(ip_address("127.0.0.1"))]), False
        )
        .sign(key, hashes.SHA256())
    )
    pem, file = serialization.Encoding.PEM, tmp_path / "mint.pem"
    secret = key.private_bytes(pem, serialization.PrivateFormat.PKCS8, serialization.NoEncryption())
    file.write_bytes(secret + certificate.public_bytes(pem))
    tls = ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
    tls.load_cert_chain(file)
    with web_server(answering(NO_KEYSETS), tls) as url:
        with pytest.raises(MintUnavailable, match="certificate"):
            Mint(url).keysets()
        monkeypatch.setenv("SSL_CERT_FILE", str(file))  # On Linux, this is the system's store.
        assert Mint(url).keysets().active(0) == {}
