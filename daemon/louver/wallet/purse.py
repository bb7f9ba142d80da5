"""The coins that the wallet holds."""

from collections import Counter

import msgspec
from msgspec import Struct

from louver.errors import Conflict
from louver.payments.mint import ProofState
from louver.payments.models import Exchange, Proof, total
from louver.vault import Database, Vault
from louver.wallet import mints, offers
from louver.wallet.money import DECIMALS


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
            [(p.secret, self.mint, self.currency, p.amount, offers.to_json(p)) for p in proofs],
        )

    def put_back(self, db: Database, proofs: list[Proof], states: list[ProofState]) -> None:
        """Keep what a failed exchange did not use, less any coin found to be spent already."""
        self.put(db, [p for p, state in zip(proofs, states, strict=True) if state != "SPENT"])

    def take(self, db: Database, proofs: list[Proof]) -> None:
        """Remove coins that were chosen earlier, unless another withdrawal has got there first."""
        if discard(db, proofs) != len(proofs):
            raise changed()


class Balance(Struct):
    mint: str
    currency: str
    decimals: int
    amount: int
    pending: int
    """The wallet's own coins in a withdrawal that the mint has not yet settled."""
    trusted: bool


def changed() -> Conflict:
    message = "The balance changed while the withdrawal was being prepared."
    return Conflict("balance_changed", message, "Nothing was withdrawn. Try again.")


def discard(db: Database, proofs: list[Proof]) -> int:
    return sum(
        db.execute("DELETE FROM coins WHERE secret = ?", (proof.secret,)).rowcount
        for proof in proofs
    )


def balances(vault: Vault) -> list[Balance]:
    """Every purse that holds something, or could."""
    with vault.read() as db:
        trusted = mints.trusted(db)
        held = {
            (mint, currency): amount
            for mint, currency, amount in db.execute(
                "SELECT mint, currency, sum(amount) FROM coins GROUP BY mint, currency"
            )
        }
        pending: Counter[tuple[str, str]] = Counter()
        for mint, currency, exchange in db.execute(
            "SELECT mint, currency, exchange FROM swaps WHERE offer IS NULL UNION ALL"
            " SELECT mint, currency, exchange FROM withdrawals WHERE state = 'pending'"
        ):
            pending[mint, currency] += total(msgspec.json.decode(exchange, type=Exchange).inputs)
    possible = {(mint.url, currency) for mint in trusted for currency in mint.currencies}
    return [
        Balance(
            mint=url,
            currency=currency,
            decimals=DECIMALS[currency],
            amount=held.get((url, currency), 0),
            pending=pending[url, currency],
            trusted=any(mint.url == url for mint in trusted),
        )
        for url, currency in sorted({*possible, *held, *pending})
    ]
