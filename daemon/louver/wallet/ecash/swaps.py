"""The wallet's swaps: of a broker's token, which pays an offer, and of its own coins."""

from dataclasses import dataclass

from louver.errors import Conflict, LouverError
from louver.steps import Do
from louver.vault import Database, Vault
from louver.wallet import clock
from louver.wallet.ecash import keysets, mints
from louver.wallet.ecash.purse import Purse
from louver.wallet.selling import ledger, offers
from louver_cashu import coins, journal
from louver_cashu.errors import MintRefused
from louver_cashu.models import Exchange, Proof, total
from louver_cashu.swapping import OUTPUTS_IN_USE, Failed


@dataclass(kw_only=True)
class Swap(journal.Swap[Database]):
    mint: str
    currency: str
    offer: str | None
    token: str | None

    @property
    def purse(self) -> Purse:
        return Purse(self.mint, self.currency)

    def is_wanted(self, db: Database) -> bool:
        """The owner may have confirmed another payment meanwhile."""
        return self.offer is None or not offers.load(db, self.offer).is_paid

    def finish(self, db: Database, new: list[Proof]) -> None:
        self.purse.put(db, new)
        keysets.use_up(db, self.mint, self.exchange)
        if self.offer:
            db.execute("INSERT INTO receipts VALUES (?, ?)", (self.offer, self.token))
            if not (offer := offers.load(db, self.offer)).is_paid:
                ledger.record_payment(db, offer, "cashu", total(new))

    def undo(self, db: Database, failed: Failed) -> None:
        if self.offer is None:
            self.purse.put(db, coins.not_spent(self.exchange.inputs, failed.states))
        else:
            offers.end_if_blocked(db, self.offer)
        if isinstance(failed.refusal, MintRefused) and failed.refusal.number in OUTPUTS_IN_USE:
            keysets.use_up(db, self.mint, self.exchange)


unfinished = Swap.unfinished


def begin(
    db: Database,
    purse: Purse,
    exchange: Exchange,
    offer: str | None = None,
    token: str | None = None,
) -> Swap:
    swap = Swap(
        exchange=exchange, mint=purse.mint, currency=purse.currency, offer=offer, token=token
    )
    swap.store(db, clock.now())
    return swap


def for_offer(db: Database, offer_id: str) -> Swap | None:
    """An offer has at most one unfinished swap."""
    return next(iter(unfinished(db, "WHERE offer = ?", offer_id)), None)


def paid_with(db: Database, offer_id: str, fingerprint: str) -> bool:
    """Whether this exact token has paid the offer."""
    receipt = db.execute(
        "SELECT 1 FROM receipts WHERE offer = ? AND token = ?", (offer_id, fingerprint)
    )
    return receipt.fetchone() is not None


def settle(vault: Vault, swap: Swap) -> LouverError | None:
    """As `Swap.settle`. If it failed and nothing was swapped, this returns the reason."""
    failed = swap.settle(mints.connect(vault, swap.mint), vault.transaction, clock.now)
    if failed is None:
        return None
    if "SPENT" in failed.states:
        return spent_coins()
    paid = Conflict("paid_already", "The offer was paid in another way.", "Nothing is due.")
    return failed.refusal or paid


def spent_coins() -> Conflict:
    return Conflict(
        "coins_spent",
        "Some of the coins had been spent already, perhaps by another copy of this wallet.",
        Do.check_coins(),
    )
