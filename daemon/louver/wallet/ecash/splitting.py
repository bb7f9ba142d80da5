"""Splitting and merging the wallet's own coins at their mint, to make up a withdrawal."""

from louver.errors import Conflict
from louver.vault import Vault
from louver.wallet.ecash import mints, swaps
from louver.wallet.ecash.purse import Purse, changed
from louver.wallet.money import format_amount
from louver_protocol.cashu.keysets import Keysets
from louver_protocol.cashu.limits import MAX_PROOFS
from louver_protocol.cashu.mint import Mint
from louver_protocol.cashu.models import Exchange, Keys, Proof


class Splitter:
    """The swaps for one withdrawal. All new coins go to the purse, so it is safe to stop."""

    def __init__(self, vault: Vault, purse: Purse) -> None:
        self._vault, self._purse = vault, purse
        self.mint: Mint = mints.connect(vault, purse.mint)
        self.keysets: Keysets = self.mint.keysets()
        self.signing = self.mint.signing_keyset(self.keysets, purse.unit)
        self.keys: Keys = self.mint.keys(self.signing)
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
        worth = self.keysets.worth(inputs)
        wanted = self.mint.outputs(worth if amount is None else amount, self.keys)
        rest = [] if amount is None else self.mint.outputs(worth - amount, self.keys)
        # Sorted by size, so that the mint cannot see which outputs are the change.
        outputs = sorted(wanted + rest, key=lambda output: (output.amount, output.blinded))
        with self._vault.transaction() as db:
            self._purse.take(db, inputs)
            swap = swaps.begin(db, self._purse, Exchange(inputs, outputs, self.keys))
        if reason := swaps.settle(self._vault, swap):
            raise reason
        self.fees += self.keysets.fee(inputs)
        secrets = {output.secret for output in wanted}
        with self._vault.read() as db:
            made = [proof for proof in self._purse.coins(db) if proof.secret in secrets]
        if len(made) != len(wanted):
            raise changed()
        return made


def too_little(purse: Purse, held: int, needed: int) -> Conflict:
    has, wants = (format_amount(amount, purse.currency) for amount in (held, needed))
    return Conflict(
        "balance_too_low",
        f"You have {has} at {purse.mint}, and this needs {wants}"
        + (" and the mint's fee." if held >= needed else "."),
        "Withdraw less, or take everything as a token with `louver ecash withdraw all`.",
    )
