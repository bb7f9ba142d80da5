"""Splitting and merging the wallet's own coins at their mint."""

from louver.errors import Conflict
from louver.steps import Do
from louver.vault import Vault
from louver.wallet import clock
from louver.wallet.ecash import keysets, mints, outputs, swaps
from louver.wallet.ecash.purse import Purse, changed
from louver.wallet.money import format_amount
from louver_cashu import coins
from louver_cashu.limits import MAX_PROOFS
from louver_cashu.models import Proof
from louver_cashu.planning import Planner


class Splitter:
    """The swaps for a withdrawal or renewal. New coins go to the purse, so it is safe to stop."""

    def __init__(self, vault: Vault, purse: Purse) -> None:
        self._vault, self._purse = vault, purse
        self.mint = mints.connect(vault, purse.mint)
        self.keysets = keysets.fetch(vault, self.mint)
        self.planner = Planner(self.mint, self.keysets, purse.unit, clock.now())
        self.fees = 0

    def few_coins(self) -> list[Proof]:
        """The purse's coins, merged until they fit in one request or token."""
        while True:
            with self._vault.read() as db:
                held = self._purse.coins(db)
            if len(held) <= MAX_PROOFS or self.keysets.worth(held[:MAX_PROOFS]) <= 0:
                return held[:MAX_PROOFS]
            if len(self.split(held[:MAX_PROOFS], None)) >= MAX_PROOFS:
                raise changed()

    def split(self, inputs: list[Proof], amount: int | None) -> list[Proof]:
        """Swap coins for new ones, and return those that add up to `amount`, or else all."""
        plan = self.planner.split(inputs, amount or 0)
        with outputs.reserve(self._vault, self.mint, self._purse, plan) as (db, exchange):
            self._purse.take(db, inputs)
            swap = swaps.begin(db, self._purse, exchange)
        if reason := swaps.settle(self._vault, swap):
            raise reason
        self.fees += self.keysets.fee(inputs)
        secrets = {output.secret for output in exchange.outputs}
        with self._vault.read() as db:
            made = [proof for proof in self._purse.coins(db) if proof.secret in secrets]
        if not (wanted := coins.exactly(made, amount or sum(plan.sizes))):
            raise changed()
        return wanted


def too_little(purse: Purse, held: int, needed: int) -> Conflict:
    has, wants = (format_amount(amount, purse.currency) for amount in (held, needed))
    return Conflict(
        "balance_too_low",
        f"You have {has} at {purse.mint}, and this needs {wants}"
        + (" and the mint's fee." if held >= needed else "."),
        Do.withdraw_less(),
    )
