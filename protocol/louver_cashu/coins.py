"""Choosing coins that add up to an amount."""

from bisect import bisect_left
from itertools import count

from louver_cashu.keysets import Keysets, whole_fee
from louver_cashu.limits import MAX_PROOFS
from louver_cashu.models import Keys, Proof, ProofState


def denominations(amount: int, keys: Keys) -> list[tuple[int, int]]:
    """How many coins of which size make up `amount`. Sizes are usually the powers of two."""
    parts = []
    for size in sorted(keys.by_amount, reverse=True):
        number, amount = divmod(amount, size)
        if number:
            parts.append((size, number))
    return parts


def with_fee(amount: int, keys: Keys, fee_ppk: int) -> int:
    """The least sum of new coins that is still worth `amount` when it is spent."""

    def worth(gross: int) -> int:
        return gross - whole_fee(fee_ppk * sum(number for _, number in denominations(gross, keys)))

    most = amount + whole_fee(fee_ppk * len(keys.by_amount))
    return next(gross for gross in count(amount) if gross == most or worth(gross) >= amount)


def exactly(proofs: list[Proof], amount: int) -> list[Proof] | None:
    """Coins that add up to `amount`. With powers of two, a greedy search never misses them."""
    chosen = []
    for proof in sorted(proofs, key=lambda proof: -proof.amount):
        if proof.amount <= amount:
            chosen.append(proof)
            amount -= proof.amount
    return None if amount else chosen


def batches(proofs: list[Proof]) -> list[list[Proof]]:
    """Each fits in one request or token."""
    return [proofs[start : start + MAX_PROOFS] for start in range(0, len(proofs), MAX_PROOFS)]


def by_keyset(proofs: list[Proof]) -> list[list[Proof]]:
    """A mint refuses a whole request or token for one expired coin, so keep such coins apart."""
    keysets = sorted({proof.keyset for proof in proofs})
    return [[proof for proof in proofs if proof.keyset == keyset] for keyset in keysets]


def not_spent(proofs: list[Proof], states: list[ProofState]) -> list[Proof]:
    return [proof for proof, state in zip(proofs, states, strict=True) if state != "SPENT"]


def at_least(proofs: list[Proof], amount: int, keysets: Keysets) -> list[Proof] | None:
    """Few coins that are worth `amount` or more after their fee."""
    rest = sorted(proofs, key=lambda proof: proof.amount)
    chosen: list[Proof] = []
    while (missing := amount - keysets.worth(chosen)) > 0:
        if not rest:
            return None
        smallest_enough = bisect_left(rest, missing, key=lambda proof: proof.amount)
        chosen.append(rest.pop(min(smallest_enough, len(rest) - 1)))
    return chosen
