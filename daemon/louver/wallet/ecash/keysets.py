"""What the wallet remembers about each mint's keysets: their expiry, and its counters."""

import msgspec

from louver.vault import Database, Vault
from louver.wallet import clock
from louver_cashu.keysets import Keysets
from louver_cashu.mint import Mint
from louver_cashu.models import Exchange, Keyset
from louver_common.sql import to_json


def fetch(vault: Vault, mint: Mint) -> Keysets:
    """Ask the mint, and remember its answer."""
    listed = mint.keysets()
    with vault.transaction() as db:
        # A mint may stop listing a keyset that has expired. Its coins must stay expired.
        dropped = [
            msgspec.structs.replace(old, active=False)
            for old in stored(db, mint.url)
            if old.final_expiry and not listed.find(old.id)
        ]
        db.execute(
            "REPLACE INTO keysets VALUES (?, ?, ?)",
            (mint.url, to_json([*listed, *dropped]), clock.now()),
        )
    return listed


def stored(db: Database, mint: str) -> Keysets:
    row = db.execute("SELECT listed FROM keysets WHERE mint = ?", (mint,)).fetchone()
    return Keysets(msgspec.json.decode(row[0], type=list[Keyset]) if row else [])


def fetched_at(db: Database, mint: str) -> int:
    row = db.execute("SELECT checked FROM keysets WHERE mint = ?", (mint,)).fetchone()
    return int(row[0]) if row else 0


def next_counter(db: Database, mint: str, keyset_id: str) -> int:
    row = db.execute(
        "SELECT next FROM counters WHERE mint = ? AND keyset = ?", (mint, keyset_id)
    ).fetchone()
    return int(row[0]) if row else 0


def advance_counter(db: Database, mint: str, keyset_id: str, to: int) -> None:
    db.execute(
        "INSERT INTO counters VALUES (?, ?, ?)"
        " ON CONFLICT DO UPDATE SET next = max(next, excluded.next)",
        (mint, keyset_id, to),
    )


def use_up(db: Database, mint: str, exchange: Exchange) -> None:
    """Never derive these outputs again."""
    counters = [output.counter for output in exchange.outputs if output.counter is not None]
    advance_counter(db, mint, exchange.keys.id, max(counters, default=-1) + 1)
