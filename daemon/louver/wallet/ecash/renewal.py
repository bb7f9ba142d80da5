"""Swapping coins out of inactive and expiring keysets, before the mint stops taking them."""

from collections.abc import Iterator
from contextlib import suppress

from louver.errors import Conflict
from louver.vault import Database, Vault
from louver.wallet import clock
from louver.wallet.ecash import keysets
from louver.wallet.ecash.purse import Purse, Sum
from louver.wallet.ecash.splitting import Splitter
from louver_cashu import coins
from louver_cashu.errors import MintRefused
from louver_cashu.keysets import Keysets
from louver_cashu.limits import DAY
from louver_cashu.models import Proof, total


class Renewed(Sum):
    """New coins that replaced old ones."""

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
        for apart in coins.by_keyset(expired):
            for batch in _to_renew(splitter.keysets, purse, apart):
                with suppress(MintRefused):
                    yield from _swap(splitter, purse, batch)


def _to_renew(listed: Keysets, purse: Purse, held: list[Proof]) -> list[list[Proof]]:
    """The coins of each swap. Those that the fee would use up are left alone."""
    old = listed.to_renew(held, purse.unit, clock.now())
    return [batch for batch in coins.batches(old) if listed.worth(batch) > 0]


def _swap(splitter: Splitter, purse: Purse, batch: list[Proof]) -> Iterator[Renewed]:
    try:
        made = total(splitter.split(batch, None))
    except Conflict as error:
        if error.code != "balance_changed":  # Else another process has taken the coins.
            raise
    else:
        yield Renewed.of(purse, made, fee=total(batch) - made)
