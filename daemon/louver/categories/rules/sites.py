"""Place a host by the list of well-known sites, and name the site that it belongs to."""

from collections.abc import Iterator
from contextlib import suppress
from functools import cache, lru_cache
from typing import TYPE_CHECKING, NamedTuple
from urllib.parse import urlsplit

from louver.categories import lists
from louver.categories.taxonomy import UNKNOWN

if TYPE_CHECKING:
    from publicsuffixlist import PublicSuffixList

# A host has at most 253 characters, and nothing after it is read.
_MAX_URL = 1000
# Each is a social network, but a blog that it hosts has a subject of its own.
_BLOG_NETWORKS = ("livejournal.com", "skyblog.com", "tumblr.com")


class Listing(NamedTuple):
    category: str | None
    """The heading that the host is listed under, if it is."""
    rest: str
    """The labels outside the matched entry. For an unlisted host, all its useful labels."""


def host_in(text: str) -> str:
    """The host of a URL or of a bare host, as browsers write it, or "" if there is none."""
    text = text.strip()[:_MAX_URL]
    try:
        parts = urlsplit(text if "//" in text.partition(".")[0] else f"//{text}")
        host = (parts.hostname or "").rstrip(".")
    except ValueError:
        return ""
    if not host.isascii():
        with suppress(UnicodeError):
            host = host.encode("idna").decode()
    return host


def listing_of(host: str) -> Listing:
    """What the list of sites says of a host, by its longest listed ending."""
    if "." not in host or _is_address(host):
        return Listing(UNKNOWN, "")  # a machine on the local network, even one called "bank"
    entry = _entry_for(host)
    if entry and not entry.endswith("*"):
        rest = _readable(host.removesuffix(entry))
        is_blog = rest and entry in _BLOG_NETWORKS
        return Listing(lists.ANY if is_blog else lists.load("sites")[entry], rest)
    name, _, suffix = (_domain_of(host) or host).partition(".")
    rest = host.removesuffix(suffix)
    if entry:
        return Listing(lists.load("sites")[entry], _readable(rest.removesuffix(f"{name}.")))
    # Endings such as .games and .travel show a subject, and .com and .co.uk do not.
    shows_subject = suffix.isalpha() and (len(suffix) > 3 or suffix in ("fm", "tv"))
    words = _readable(rest + suffix if shows_subject else rest)
    return Listing(None, f"{words} .org" if suffix.partition(".")[0] == "org" else words)


def site_of(host: str) -> str:
    """The site as the owner would name it: `bbc.co.uk`, but `news.google.com`.

    Other subdomains are dropped, because they can hold an account's name or a session's id.
    """
    if _is_address(host):
        return host
    domain = _domain_of(host) or host
    entry = _entry_for(host) or ""
    return entry if entry.endswith(f".{domain}") else domain


@lru_cache(maxsize=1 << 15)
def _entry_for(host: str) -> str | None:
    if "." not in host:
        return None  # a machine on the local network, even one called "bank"
    listed = lists.load("sites")
    if entry := next((ending for ending in _endings(host) if ending in listed), None):
        return entry
    # `amazon.*` stands for amazon.de and amazon.co.jp, but not for amazon.github.io.
    if domain := _domain_of(host):
        name, _, suffix = domain.partition(".")
        if f"{name}.*" in listed and _is_national(suffix):
            return f"{name}.*"
    return None


def _readable(labels: str) -> str:
    if "xn--" in labels:
        with suppress(UnicodeError):
            labels = labels.encode().decode("idna")
    return " ".join(label for label in labels.split(".") if label not in ("", "m", "www"))


def _endings(host: str) -> Iterator[str]:
    while host:
        yield host
        host = host.partition(".")[2]


def _is_national(suffix: str) -> bool:
    country = suffix.removeprefix("com.").removeprefix("co.")
    return suffix == "com" or len(country) == 2


def _is_address(host: str) -> bool:
    return ":" in host or host.rpartition(".")[2].isdigit()


@lru_cache(maxsize=1 << 15)
def _domain_of(host: str) -> str | None:
    domain: str | None = _public_suffixes("xn--" in host.lower()).privatesuffix(host)
    return domain


@cache
def _public_suffixes(with_punycode: bool) -> "PublicSuffixList":
    """The list of suffixes. Encoding them takes most of the time, and few hosts need it."""
    # Imported late: every command loads this package, and few of them need the list.
    from publicsuffixlist import PublicSuffixList

    return PublicSuffixList(accept_encoded_idn=with_punycode)
