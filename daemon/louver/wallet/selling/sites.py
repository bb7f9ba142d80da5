"""Brokers' sites: which of them get an answer, and the key that each is pinned to."""

from collections.abc import Collection
from typing import Literal
from urllib.parse import urlsplit

from msgspec import Struct

from louver.errors import Conflict, Invalid, NotFound
from louver.steps import Do
from louver.vault import Database, Vault
from louver.wallet import clock
from louver.wallet.selling import offers
from louver_protocol import ProtocolError
from louver_protocol.wallet_side import check_origin

Access = Literal["asking", "allowed", "blocked"]

MAX_ASKING_SITES = 100


class Site(Struct):
    origin: str
    access: Access
    first_seen: int
    key: str | None
    """The broker's signing key, pinned by its first offer."""
    new_key: str | None
    """Another key that it has signed with. Those offers are refused until the owner trusts it."""


def owners_origin(text: str) -> str:
    """The origin of an address as a person types it: "Broker.example/buy" is accepted."""
    try:
        url = urlsplit(text if "://" in text else f"https://{text}")
        host = (url.hostname or "").encode("idna").decode()
        usual = url.port in (None, {"https": 443, "http": 80}.get(url.scheme))
        authority = (f"[{host}]" if ":" in host else host) + ("" if usual else f":{url.port}")
        return check_origin(f"{url.scheme}://{authority}")
    except (ValueError, ProtocolError):
        raise Invalid(
            "bad_origin",
            f"{text[:200]!r} is not the address of a site that can make offers.",
            "Give an https address, such as https://buyer.example.",
        ) from None


def find(db: Database, origin: str) -> Site | None:
    row = db.execute("SELECT * FROM sites WHERE origin = ?", (origin,)).fetchone()
    return Site(*row) if row else None


def show_all(vault: Vault) -> list[Site]:
    with vault.read() as db:
        return [Site(*row) for row in db.execute("SELECT * FROM sites ORDER BY origin")]


def note_request(db: Database, origin: str) -> Access:
    """A site's access. A new site is noted for the inbox, which keeps only the latest."""
    if site := find(db, origin):
        return site.access
    _insert(db, origin, "asking")
    db.execute(
        "DELETE FROM sites WHERE rowid IN (SELECT rowid FROM sites WHERE access = 'asking'"
        " ORDER BY rowid DESC LIMIT -1 OFFSET ?)",
        (MAX_ASKING_SITES,),
    )
    return "asking"


def pin_key(db: Database, origin: str, key: str) -> None:
    db.execute("UPDATE sites SET key = ? WHERE origin = ? AND key IS NULL", (key, origin))


def note_key(db: Database, origin: str, key: str) -> bool:
    """Whether a site may sign with `key`. If not, the inbox asks the owner whether to trust it."""
    site = find(db, origin)
    if site is None or site.key in (None, key):
        return True
    db.execute("UPDATE sites SET new_key = ? WHERE origin = ?", (key, origin))
    return False


def set_access(
    vault: Vault, address: str, access: Literal["allowed", "blocked"], at_mint: Collection[str] = ()
) -> Site:
    """Blocking ends the site's unpaid offers, except `at_mint`. What is paid is still delivered."""
    origin = owners_origin(address)
    with vault.transaction() as db:
        _insert(db, origin, access)
        if access == "blocked":
            offers.block_all_from(db, origin, at_mint)
        return _load(db, origin)


def trust_key(vault: Vault, address: str, key: str) -> Site:
    """Trust a site's new key. The caller passes the key, in case it has changed again."""
    with vault.transaction() as db:
        site = _load(db, owners_origin(address))
        if site.new_key != key:
            raise Conflict(
                "unknown_key",
                f"{site.origin} is not asking to change to that key.",
                Do.show_new_key(),
            )
        db.execute("UPDATE sites SET key = ?, new_key = NULL WHERE origin = ?", (key, site.origin))
        return _load(db, site.origin)


def forget(vault: Vault, address: str, at_mint: Collection[str] = ()) -> None:
    """Treat a site as never seen, pinned key included. Its offers end as when it is blocked."""
    with vault.transaction() as db:
        origin = _load(db, owners_origin(address)).origin
        offers.block_all_from(db, origin, at_mint)
        db.execute("DELETE FROM sites WHERE origin = ?", (origin,))


def _load(db: Database, origin: str) -> Site:
    if site := find(db, origin):
        return site
    raise NotFound("unknown_site", f"The wallet does not know {origin}.", Do.list_sites())


def _insert(db: Database, origin: str, access: Access) -> None:
    db.execute(
        "INSERT INTO sites (origin, access, first_seen) VALUES (?, ?, ?)"
        " ON CONFLICT (origin) DO UPDATE SET access = excluded.access",
        (origin, access, clock.now()),
    )
