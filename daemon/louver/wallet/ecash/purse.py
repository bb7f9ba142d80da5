"""The coins that the wallet holds."""

import msgspec
from msgspec import Struct

from louver.errors import Conflict
from louver.vault import Database
from louver.wallet.columns import to_json
from louver_protocol.cashu.mint import ProofState
from louver_protocol.cashu.models import Proof


class Purse(Struct, frozen=True):
    """One mint's coins in one currency. Coins of different purses cannot be spent together."""

    mint: str
    currency: str

    @property
    def unit(self) -> str:
        return self.currency.lower()

    def coins(self, db: Database) -> list[Proof]:
        rows = db.execute(
            "SELECT proof FROM coins WHERE mint = ? AND currency = ? ORDER BY amount DESC",
            (self.mint, self.currency),
        )
        return [msgspec.json.decode(proof, type=Proof) for (proof,) in rows]

    def put(self, db: Database, proofs: list[Proof]) -> None:
        db.executemany(
            "INSERT INTO coins VALUES (?, ?, ?, ?, ?)",
            [(p.secret, self.mint, self.currency, p.amount, to_json(p)) for p in proofs],
        )

    def put_back(self, db: Database, proofs: list[Proof], states: list[ProofState]) -> None:
        """Return a failed exchange's coins to the purse, except those that are already spent."""
        self.put(db, [p for p, state in zip(proofs, states, strict=True) if state != "SPENT"])

    def take(self, db: Database, proofs: list[Proof]) -> None:
        """Remove coins that were chosen earlier. Raises if another withdrawal took any of them."""
        if discard(db, proofs) != len(proofs):
            raise changed()


def changed() -> Conflict:
    message = "The balance changed while the withdrawal was being prepared."
    return Conflict("balance_changed", message, "Nothing was withdrawn. Try again.")


def discard(db: Database, proofs: list[Proof]) -> int:
    return sum(
        db.execute("DELETE FROM coins WHERE secret = ?", (proof.secret,)).rowcount
        for proof in proofs
    )


def sums(db: Database) -> dict[tuple[str, str], int]:
    """The coins' worth, by mint and currency."""
    rows = db.execute("SELECT mint, currency, sum(amount) FROM coins GROUP BY mint, currency")
    return {(mint, currency): amount for mint, currency, amount in rows}
