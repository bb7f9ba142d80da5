"""The coins that the wallet holds."""

from typing import Self

import msgspec
from msgspec import Struct

from louver.currencies import DECIMALS
from louver.errors import Conflict
from louver.vault import Database
from louver.wallet import clock
from louver.wallet.ecash import keysets
from louver_cashu.models import Proof, total
from louver_common.sql import to_json


class Purse(Struct, frozen=True, order=True):
    """One mint's coins in one currency. Coins of different purses cannot be spent together."""

    mint: str
    currency: str

    @property
    def unit(self) -> str:
        return self.currency.lower()

    def coins(self, db: Database) -> list[Proof]:
        """Those that can be spent. One expired coin makes a mint refuse a whole request."""
        known, now = keysets.stored(db, self.mint), clock.now()
        return [proof for proof in self.all_coins(db) if known.end_of(proof) > now]

    def expired_coins(self, db: Database) -> list[Proof]:
        """They are kept, because the clock may be wrong, or the mint may still take them."""
        known, now = keysets.stored(db, self.mint), clock.now()
        return [proof for proof in self.all_coins(db) if known.end_of(proof) <= now]

    def all_coins(self, db: Database) -> list[Proof]:
        rows = db.execute(
            "SELECT proof FROM coins WHERE mint = ? AND currency = ? ORDER BY amount DESC",
            (self.mint, self.currency),
        )
        return [msgspec.json.decode(proof, type=Proof) for (proof,) in rows]

    def put(self, db: Database, proofs: list[Proof]) -> None:
        db.executemany(
            "INSERT OR IGNORE INTO coins VALUES (?, ?, ?, ?, ?)",
            [(p.secret, self.mint, self.currency, p.amount, to_json(p)) for p in proofs],
        )

    def take(self, db: Database, proofs: list[Proof]) -> None:
        """Remove coins that were chosen earlier. Raises if another withdrawal took any of them."""
        if discard(db, proofs) != len(proofs):
            raise changed()


class Sum(Struct):
    mint: str
    currency: str
    decimals: int
    amount: int

    @classmethod
    def of(cls, purse: Purse, amount: int, **more: object) -> Self:
        return cls(purse.mint, purse.currency, DECIMALS[purse.currency], amount, **more)


def changed() -> Conflict:
    message = "The balance changed while the withdrawal was being prepared."
    return Conflict("balance_changed", message, "Nothing was withdrawn. Try again.")


def discard(db: Database, proofs: list[Proof]) -> int:
    return sum(
        db.execute("DELETE FROM coins WHERE secret = ?", (proof.secret,)).rowcount
        for proof in proofs
    )


def in_use(db: Database) -> list[Purse]:
    """The purses that have coins, expired or not."""
    return [Purse(*row) for row in db.execute("SELECT DISTINCT mint, currency FROM coins")]


def sums(db: Database) -> dict[tuple[str, str], int]:
    """The worth of the coins that can be spent, by mint and currency."""
    held = {(one.mint, one.currency): total(one.coins(db)) for one in in_use(db)}
    return {key: amount for key, amount in held.items() if amount}
