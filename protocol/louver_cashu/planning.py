"""Planning a swap: which coins go in, and which sizes come out. Nothing here spends anything.

To receive a token, or to take back one that nobody claimed:

    planner = Planner(mint, mint.keysets(), "usd", now)
    plan = planner.receive(planner.inputs_of(token.proofs))

To pay, so that the payee has `amount` after the mint's fee:

    gross = planner.with_fee(amount)
    plan = planner.split(coins.at_least(held, gross, planner.keysets), gross)
    ...  # swap, then put `coins.exactly(new_coins, gross)` in a token

Then make the outputs with `seeds.outputs`, and store and settle a `journal.Swap`.
"""

from collections.abc import Sequence
from functools import cached_property

import msgspec
from msgspec import Struct

from louver_cashu import blinding, coins, limits
from louver_cashu.errors import BadToken, MintUnavailable, WrongUnit
from louver_cashu.keysets import Keysets
from louver_cashu.mint import Mint
from louver_cashu.models import Keys, Keyset, Proof


class Plan(Struct, frozen=True):
    inputs: list[Proof]
    sizes: list[int]
    """Ascending, so that the mint cannot see which outputs are the change."""
    keys: Keys


class Planner:
    """Plans swaps in one unit, from one reading of a mint's keysets."""

    def __init__(self, mint: Mint, keysets: Keysets, unit: str, now: int) -> None:
        self.mint, self.keysets = mint, keysets
        self._unit, self._now = unit, now

    @cached_property
    def signing(self) -> Keyset:
        if (keyset := self.keysets.active(self._now).get(self._unit)) is None:
            raise MintUnavailable(self.mint.url, f"no longer issues ecash in {self._unit.upper()}")
        return keyset

    @cached_property
    def keys(self) -> Keys:
        return self.mint.keys(self.signing)

    def with_fee(self, amount: int) -> int:
        """The least sum of new coins that is still worth `amount` when it is spent."""
        return coins.with_fee(amount, self.keys, self.signing.input_fee_ppk or 0)

    def inputs_of(self, proofs: list[Proof]) -> list[Proof]:
        """A token's coins with whole keyset ids. They must be of this unit, and not expired."""
        return [msgspec.structs.replace(proof, keyset=self._keyset(proof).id) for proof in proofs]

    def receive(self, inputs: list[Proof]) -> Plan:
        """Replace a token's coins with our own. A coin that is visibly forged is refused."""
        self._require_life(self._now + limits.SHORTEST_LIFE_SECONDS)
        keys = {self.signing.id: self.keys}
        for proof in inputs:
            if proof.keyset not in keys:
                keys[proof.keyset] = self.mint.keys(self._keyset(proof))
            key = keys[proof.keyset].by_amount.get(proof.amount)
            if key is None or not blinding.proof_holds(proof, key):
                raise BadToken("The mint did not sign it.")
        return self.split(inputs)

    def split(self, inputs: list[Proof], amount: int = 0, also: Sequence[int] = ()) -> Plan:
        """Replace coins with new ones: some add up to `amount`, and some have the sizes `also`."""
        longest = max(self.keysets.end_of(proof) for proof in inputs)
        self._require_life(min(longest, self._now + limits.SHORTEST_LIFE_SECONDS))
        rest = self.keysets.worth(inputs) - amount - sum(also)
        return Plan(inputs, sorted([*self.sizes(amount), *also, *self.sizes(rest)]), self.keys)

    def sizes(self, amount: int) -> list[int]:
        """Of the fewest new coins that add up to `amount`."""
        parts = coins.denominations(amount, self.keys)
        too_many = sum(number for _, number in parts) > limits.MAX_PROOFS
        if too_many or amount < 0 or sum(size * number for size, number in parts) != amount:
            raise MintUnavailable(self.mint.url, "has no coins of the sizes that this amount needs")
        return [size for size, number in parts for _ in range(number)]

    def _keyset(self, proof: Proof) -> Keyset:
        if (keyset := self.keysets.find(proof.keyset)) is None:
            raise BadToken("Its keyset is not one of the mint's.")
        if keyset.unit.lower() != self._unit:
            raise WrongUnit
        if keyset.end <= self._now:
            raise BadToken("Its coins have expired.")
        return keyset

    def _require_life(self, until: int) -> None:
        if self.signing.end < until:
            raise MintUnavailable(self.mint.url, "issues only coins that are about to expire")
