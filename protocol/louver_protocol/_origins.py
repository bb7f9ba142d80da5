"""A broker is known by its web origin, so each origin must have exactly one spelling."""

import re
from ipaddress import AddressValueError, IPv4Address, IPv6Address
from typing import Final

from louver_protocol._errors import ProtocolError
from louver_protocol._limits import MAX_ORIGIN_LENGTH

_ORIGIN: Final = re.compile(
    r"""
    (?P<scheme>https?)://
    (?P<host> \[[0-9a-f:]+\] | [a-z0-9_-]+ (?:\.[a-z0-9_-]+)* \.? )
    (?: :(?P<port>[1-9][0-9]{0,4}) )?
    """,
    re.VERBOSE,
)
# A browser reads a host that ends in a number as IPv4, and rewrites it (WHATWG URL, 3.5).
_ENDS_IN_NUMBER: Final = re.compile(r"(?:^|\.)(?:[0-9]+|0x[0-9a-f]*)\.?$")
_DEFAULT_PORTS: Final = {"http": 80, "https": 443}


def check_origin(text: str) -> str:
    """Return `text` if it is an https or loopback http origin, written as a browser writes it.

    That means lower case, punycode, no default port, and no path, not even "/". Anything else is
    `wrong_origin`. Nothing is repaired, because what was signed must be what is shown.
    """
    match = _ORIGIN.fullmatch(text) if len(text) <= MAX_ORIGIN_LENGTH else None
    if match is None:
        raise ProtocolError("wrong_origin")
    scheme, host, port = match.groups()
    if port and (int(port) > 65_535 or int(port) == _DEFAULT_PORTS[scheme]):
        raise ProtocolError("wrong_origin")
    address = _address(host)
    loopback = address.is_loopback if address else f".{host}".endswith(".localhost")
    if scheme == "http" and not loopback:
        raise ProtocolError("wrong_origin")
    return text


def _address(host: str) -> IPv4Address | IPv6Address | None:
    """The IP address that `host` spells in the shortest way, or None if it is a name."""
    try:
        if not host.startswith("["):
            return IPv4Address(host) if _ENDS_IN_NUMBER.search(host) else None
        address = IPv6Address(host[1:-1])
    except AddressValueError:
        raise ProtocolError("wrong_origin") from None
    # An IPv4 address mapped into IPv6 would be a second name for one host.
    if host != f"[{address}]" or address.ipv4_mapped:
        raise ProtocolError("wrong_origin")
    return address
