"""Swapping coins out of inactive and expiring keysets, before the mint stops taking them."""

from collections.abc import Iterator
from contextlib import suppress

from msgspec import Struct

from louver.currencies import DECIMALS
from louver.errors import Conflict
from louver.vault import Database, Vault
from louver.wallet import clock
from louver.wallet.ecash import keysets
from louver.wallet.ecash.purse import Purse
from louver.wallet.ecash.splitting import Splitter
from louver_cashu.errors import MintRefused
from louver_cashu.keysets import Keysets
from louver_cashu.limits import DAY, MAX_PROOFS
from louver_cashu.models import Proof, total


class Renewed(Struct):
    """New coins that replaced old ones."""

    mint: str
    currency: str
    decimals: int
    amount: int
    fee: int


def is_due(db: Database, purse: Purse) -> bool:
    """Whether there are coins to renew, or the mint has not been asked about ours for a day."""
    held = purse.coins(db)
    if held and not 0 <= clock.now() - keysets.fetched_at(db, purse.mint) < DAY:
        return True
    return any(_to_renew(keysets.stored(db, purse.mint), purse, held))


def renew(vault: Vault, purse: Purse, *, expired_too: bool = False) -> Iterator[Renewed]:
    """Yields the result of each swap. Some mints still take expired coins, so they can be tried."""
    splitter = Splitter(vault, purse)
    with vault.read() as db:
        held, expired = purse.coins(db), purse.expired_coins(db)
    for batch in _to_renew(splitter.keysets, purse, held):
        yield from _swap(splitter, purse, batch)
    if expired_too:
        for keyset in sorted({proof.keyset for proof in expired}):
            apart = [proof for proof in expired if proof.keyset == keyset]
            for batch in _to_renew(splitter.keysets, purse, apart):
                with suppress(MintRefused):
                    yield from _swap(splitter, purse, batch)


def _to_renew(listed: Keysets, purse: Purse, held: list[Proof]) -> Iterator[list[Proof]]:
    """The coins of each swap. Those that the fee would use up are left alone."""
    old = listed.to_renew(held, purse.unit, clock.now())
    for start in range(0, len(old), MAX_PROOFS):
        if listed.worth(batch := old[start : start + MAX_PROOFS]) > 0:
            yield batch


def _swap(splitter: Splitter, purse: Purse, batch: list[Proof]) -> Iterator[Renewed]:
    try:
        made = total(splitter.split(batch, None))
    except Conflict as error:
        if error.code != "balance_changed":  # Else another process has taken the coins.
            raise
    else:
        yield Renewed(
            purse.mint, purse.currency, DECIMALS[purse.currency], made, total(batch) - made
        )
