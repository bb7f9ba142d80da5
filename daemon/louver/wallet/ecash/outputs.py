"""Deriving the secrets of new coins from the vault's key, and finding such coins again.

The counters of a failed swap are used again. Otherwise a broker could send bad tokens until there
is a gap at which every search ends. After an old backup is restored, the stored counter is too
low, so the mint is asked whether it has signed the outputs before they are used.
"""

from collections.abc import Iterator
from contextlib import contextmanager
from itertools import count, islice

from louver.vault import Database, Vault
from louver.wallet.ecash import keysets, swaps, withdrawals
from louver.wallet.ecash.purse import Purse
from louver_cashu import seeds, tokens
from louver_cashu.errors import MintUnavailable
from louver_cashu.mint import Mint
from louver_cashu.models import Exchange, Keys, total
from louver_cashu.planning import Plan

_ATTEMPTS = 12  # Of the swaps that are prepared at the same time, one succeeds in each round.


@contextmanager
def reserve(
    vault: Vault, mint: Mint, purse: Purse, plan: Plan
) -> Iterator[tuple[Database, Exchange]]:
    """An exchange with unused outputs, and the open transaction in which to store it."""
    keyset_id, number = plan.keys.id, len(plan.sizes)
    for _ in range(_ATTEMPTS):
        with vault.read() as db:
            counters = _free_counters(db, purse, keyset_id, number)
        made = seeds.outputs(_seed(vault, purse), keyset_id, counters, plan.sizes)
        exchange = Exchange(plan.inputs, made, plan.keys)
        signed = bool(made and mint.restore(exchange))
        with vault.transaction() as db:
            if counters != _free_counters(db, purse, keyset_id, number):
                continue
            if not signed:
                yield db, exchange
                return
        search(vault, mint, purse, plan.keys, counters[0])
    raise MintUnavailable(mint.url, "is busy with other swaps of this wallet")


def search(vault: Vault, mint: Mint, purse: Purse, keys: Keys, start: int = 0) -> int:
    """Add the unspent coins of one keyset that the wallet does not know. Returns their sum."""
    with vault.read() as db:
        known_end = keysets.next_counter(db, purse.mint, keys.id)
    signed, end = seeds.search(mint, _seed(vault, purse), keys, start, known_end)
    # Read before the states are: a coin that we spend meanwhile must not come back.
    with vault.read() as db:
        known = _known_secrets(db, purse)
    unknown = [proof for proof in signed if proof.secret not in known]
    states = zip(unknown, mint.states(unknown), strict=True)
    with vault.transaction() as db:
        known = _known_secrets(db, purse)
        found = [p for p, state in states if state == "UNSPENT" and p.secret not in known]
        purse.put(db, found)
        keysets.advance_counter(db, purse.mint, keys.id, end)
    return total(found)


def _seed(vault: Vault, purse: Purse) -> bytes:
    return vault.secret(f"ecash seed {purse.mint}")


def _free_counters(db: Database, purse: Purse, keyset_id: str, number: int) -> list[int]:
    exchanges = [one for one in _under_way(db, purse) if one.keys.id == keyset_id]
    taken = {output.counter for exchange in exchanges for output in exchange.outputs}
    onward = count(keysets.next_counter(db, purse.mint, keyset_id))
    return list(islice((counter for counter in onward if counter not in taken), number))


def _known_secrets(db: Database, purse: Purse) -> set[str]:
    known = {proof.secret for proof in purse.all_coins(db)}
    for exchange in _under_way(db, purse):
        known.update(proof.secret for proof in exchange.inputs)
        known.update(output.secret for output in exchange.outputs)
    for issued in withdrawals.issued(db):
        known.update(proof.secret for proof in tokens.decode(issued.token or "").proofs)
    return known


def _under_way(db: Database, purse: Purse) -> list[Exchange]:
    stored: list[swaps.Swap | withdrawals.Melt]
    stored = [*swaps.unfinished(db), *withdrawals.unfinished(db), *withdrawals.late_change(db)]
    return [one.exchange for one in stored if one.purse == purse]
