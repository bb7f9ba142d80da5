"""A mint's address, and one request to it: no proxy, no redirect, bounded in size and in time."""

import re
import socket
import ssl
import threading
from collections.abc import Iterator
from contextlib import closing, contextmanager, suppress
from http.client import HTTPConnection, HTTPException, HTTPSConnection
from ipaddress import ip_address
from urllib.parse import urlsplit

from louver_cashu import limits
from louver_cashu.errors import BadInput, MintBusy, MintSilent, MintUnavailable

_HEADERS = {"User-Agent": "Louver"}  # With no version or system, which would tell wallets apart.
_PORTS = {"https": 443, "http": 80}
_HOST = re.compile(r"[a-z0-9_-]+(\.[a-z0-9_-]+)*|[0-9a-f:]+")
_PATH = re.compile(r"(/[A-Za-z0-9_~%-][A-Za-z0-9._~%-]*)*")


def mint_url(text: str) -> str:
    """The normal form of a mint's address. A form like "Mint.example/cashu/" is accepted."""
    text = text.strip()
    with suppress(ValueError):
        url = urlsplit(text if "://" in text else f"https://{text}")
        host, path = (url.hostname or "").encode("idna").decode(), url.path.rstrip("/")
        secure = url.scheme == "https" or (url.scheme == "http" and _is_loopback(host))
        bare = "@" not in url.netloc and not (url.query or url.fragment) and url.port != 0
        short = len(text) <= limits.MAX_URL_LENGTH
        if secure and bare and short and _HOST.fullmatch(host) and _PATH.fullmatch(path):
            port = "" if url.port in (None, _PORTS[url.scheme]) else f":{url.port}"
            return f"{url.scheme}://{f'[{host}]' if ':' in host else host}{port}{path}"
    raise BadInput(
        "bad_mint_url",
        f"{text[:200]!r} is not the address of a mint that Louver can use.",
        "Give an https address, such as https://mint.example. Plain http is for loopback only.",
    )


def is_address_of(mint: str, text: str) -> bool:
    """Whether `text`, which may be anything, has `mint` as its normal form."""
    with suppress(BadInput):
        return mint_url(text) == mint
    return False


def request(mint: str, path: str, body: bytes | None, seconds: float) -> tuple[int, bytes]:
    """POST `body`, or GET if there is none. Return the reply's status and content.

    Status 429 raises `MintBusy`.
    """
    url = urlsplit(mint)
    connection = (
        HTTPSConnection(url.netloc, timeout=limits.REPLY_SECONDS, context=_tls())
        if url.scheme == "https"
        else HTTPConnection(url.netloc, timeout=limits.REPLY_SECONDS)
    )
    method, headers = ("POST", {"Content-Type": "application/json"}) if body else ("GET", {})
    try:
        with closing(connection):
            connection.connect()
            with _deadline(connection.sock, seconds):
                connection.request(method, url.path + path, body, _HEADERS | headers)
                with connection.getresponse() as response:
                    content = response.read(limits.MAX_REPLY_BYTES + 1)
    except TimeoutError:
        raise MintSilent(mint, "did not answer in time") from None
    except ssl.SSLCertVerificationError:
        raise MintSilent(mint, "has no certificate that this computer trusts") from None
    except (OSError, HTTPException, ValueError):
        raise MintSilent(mint, "cannot be reached") from None
    if response.status == 429:
        raise MintBusy(mint, _rest_asked(response.getheader("Retry-After", "")))
    if len(content) > limits.MAX_REPLY_BYTES:
        raise MintUnavailable(mint, "sent an answer that is too large")
    return response.status, content


def _rest_asked(header: str) -> int:
    """Nutshell names no time. One more second makes up for a clock of whole seconds."""
    return int(header) + 1 if re.fullmatch("[0-9]{1,9}", header) else limits.REST_SECONDS


@contextmanager
def _deadline(connected: socket.socket, seconds: float) -> Iterator[None]:
    """Limit the total time. A socket's own timeout restarts with each byte that arrives."""
    late = threading.Event()

    def cut() -> None:
        late.set()
        with suppress(OSError):
            socket.socket.shutdown(connected, socket.SHUT_RDWR)  # Beneath any TLS.

    connected.settimeout(seconds)
    timer = threading.Timer(seconds, cut)
    timer.daemon = True
    timer.start()
    try:
        yield
    finally:
        timer.cancel()
        if late.is_set():
            raise TimeoutError


def _tls() -> ssl.SSLContext:
    """With the system's certificates. Python from python.org has none of its own on macOS."""
    import truststore

    return truststore.SSLContext(ssl.PROTOCOL_TLS_CLIENT)


def _is_loopback(host: str) -> bool:
    return host == "localhost" or ip_address(host).is_loopback
