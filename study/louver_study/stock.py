"""Planning the swap for a token, so that it also makes the coins for later tokens.

A mint may allow only 20 swaps a minute. So a swap prepares as many more tokens as the study has
had payments, at the same prices. A crowd then needs few swaps, and a small study makes few coins
that it never uses, each of which would cost a fee. Nothing here spends anything.
"""

from collections import Counter

from louver_cashu import coins
from louver_cashu.keysets import Keysets
from louver_cashu.limits import MAX_PROOFS
from louver_cashu.models import Proof, total
from louver_cashu.planning import Plan, Planner

_MOST_INPUTS_TO_TIDY = 16


def ready(planner: Planner, held: list[Proof], amount: int) -> list[Proof] | None:
    """Coins that make a token worth `amount` with no swap, and so with no fee."""
    current = [proof for proof in held if proof.keyset == planner.signing.id]
    chosen = coins.exactly(current, planner.with_fee(amount))
    fits = chosen and len(chosen) <= MAX_PROOFS and planner.keysets.worth(chosen) >= amount
    return chosen if fits else None


def plan(
    planner: Planner, held: list[Proof], amount: int, expected: list[int], room: int
) -> Plan | None:
    """A swap for a token worth `amount`, or None if the coins are too few.

    It also prepares the first of the `expected` amounts, as far as one request, the coins and the
    `room` in the budget allow.
    """
    gross = planner.with_fee(amount)
    later = [planner.sizes(planner.with_fee(one)) for one in expected]
    while True:
        wanted = Counter(size for sizes in later for size in sizes)
        spare, missing = _set_aside(held, wanted, planner.signing.id)
        if inputs := _inputs(spare, gross + sum(missing), planner.keysets):
            made = planner.split(inputs, gross, missing)
            cost = gross + sum(wanted.elements()) + total(inputs) - sum(made.sizes)
            if not later or (len(made.sizes) <= MAX_PROOFS and cost <= room):
                return made
        if not later:
            return None
        del later[len(later) * 7 // 8 :]


def _set_aside(
    held: list[Proof], wanted: Counter[int], keyset: str
) -> tuple[list[Proof], list[int]]:
    """The coins that are not of the wanted sizes, and the sizes that are then still missing."""
    spare, missing = [], wanted.copy()
    for proof in held:
        if proof.keyset == keyset and missing[proof.amount]:
            missing[proof.amount] -= 1
        else:
            spare.append(proof)
    return spare, list(missing.elements())


def _inputs(spare: list[Proof], amount: int, keysets: Keysets) -> list[Proof] | None:
    """Coins worth `amount`, and small ones that cost no more fee, so that change cannot pile up."""
    chosen = coins.at_least(spare, amount, keysets)
    if chosen is None or len(chosen) > MAX_PROOFS:
        return None
    fee = keysets.fee(chosen)
    for proof in sorted(set(spare) - set(chosen), key=lambda proof: proof.amount):
        if len(chosen) >= _MOST_INPUTS_TO_TIDY or keysets.fee([*chosen, proof]) > fee:
            break
        chosen.append(proof)
    return chosen
