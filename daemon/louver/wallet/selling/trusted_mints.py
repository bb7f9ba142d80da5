"""The ecash mints that the owner trusts. Nothing here contacts one."""

from msgspec import Struct

from louver.vault import Database, Vault
from louver.wallet import clock
from louver_cashu import extra
from louver_common.sql import from_rows, to_json


class TrustedMint(Struct):
    url: str
    currencies: list[str]
    added: int


def show_all(vault: Vault) -> list[TrustedMint]:
    with vault.read() as db:
        return trusted(db)


def trusted(db: Database) -> list[TrustedMint]:
    rows = db.execute("SELECT * FROM mints ORDER BY url")
    return from_rows(TrustedMint, rows, json=["currencies"])


def accepting(db: Database, currency: str) -> list[str]:
    """The mints through which a broker can pay in `currency`. None is contacted."""
    urls = [mint.url for mint in trusted(db) if currency in mint.currencies]
    return urls if urls and extra.installed() else []


def save(db: Database, url: str, currencies: list[str]) -> TrustedMint:
    [(added,)] = db.execute(
        "INSERT INTO mints VALUES (?, ?, ?)"
        " ON CONFLICT DO UPDATE SET currencies = excluded.currencies RETURNING added",
        (url, to_json(currencies), clock.now()),
    ).fetchall()
    return TrustedMint(url, currencies, added)


def delete(db: Database, url: str) -> bool:
    """Whether the mint was trusted."""
    return db.execute("DELETE FROM mints WHERE url = ?", (url,)).rowcount > 0
