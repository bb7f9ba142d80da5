"""The coins of a restored backup, which may have been spent since it was made.

A restore marks each mint as unchecked. The mark stays until that mint has been asked.
Even then a coin may be in a token that was withdrawn after the backup, and is redeemed later.
So the coins that a check leaves are asked about again before each withdrawal, until they are gone.
"""

import hashlib
from contextlib import suppress

from louver.errors import Conflict, LouverError
from louver.steps import Do
from louver.vault import Database, Vault
from louver.wallet import settings
from louver.wallet.ecash import mints, purse, withdrawals
from louver.wallet.selling import trusted_mints
from louver_cashu import coins, tokens
from louver_cashu.errors import MintUnavailable
from louver_cashu.mint import Mint
from louver_cashu.models import Proof
from louver_cashu.pacing import Tell

_MARK = "unchecked_mints"
_DOUBTED = "restored_coins"


def unchecked(db: Database) -> set[str]:
    return set(settings.read(db, _MARK, list[str]) or [])


def to_check(vault: Vault) -> list[str]:
    """The unchecked mints, less those that the owner has removed and has no coins of."""
    with vault.read() as db:
        return sorted(unchecked(db) & _in_use(db))


def mark_all(vault: Vault) -> None:
    with vault.transaction() as db:
        if urls := _in_use(db):
            settings.write(db, _MARK, sorted(urls))


def unmark(vault: Vault, urls: set[str]) -> None:
    if urls:
        with vault.transaction() as db:
            settings.write(db, _MARK, sorted(unchecked(db) - urls))
            held = [coin for url in urls for coin in _coins_at(db, url)]
            settings.write(db, _DOUBTED, sorted({*_doubted(db), *map(_name, held)}))


def drop_spent_since(vault: Vault, url: str) -> None:
    """The mint saw these coins in the check, so it learns of no others. It need not answer."""
    with vault.read() as db:
        names = _doubted(db)
        doubted = [coin for coin in _coins_at(db, url) if _name(coin) in names] if names else []
    if doubted:
        with suppress(LouverError):
            states = zip(doubted, mints.connect(vault, url).states(doubted), strict=True)
            spent = [coin for coin, state in states if state == "SPENT"]
            with vault.transaction() as db:
                purse.discard(db, spent)


def require_checked(vault: Vault, url: str) -> None:
    with vault.read() as db:
        if url in unchecked(db):
            raise Conflict(
                "ecash_unchecked",
                f"Your coins at {url} come from a backup, and could not be checked with that mint."
                " If one of them has been spent, a token is worthless.",
                Do.withdraw_unchecked(),
            )


def prepare_check(vault: Vault, url: str, on_wait: Tell) -> None:
    """Raise unless the mint answers, and can say of every coin whether it is spent."""
    mint = mints.connect(vault, url, on_wait)
    with vault.read() as db:
        held = _coins_at(db, url)
        issued = [one for one in withdrawals.issued(db) if one.mint == url]
    if not held:
        mint.info()
    elif "PENDING" in mint.states(held):
        raise MintUnavailable(url, "is still making a payment with some of the coins")
    for withdrawal in issued:
        _take_back_if_spoilt(vault, mint, withdrawal)


def _coins_at(db: Database, url: str) -> list[Proof]:
    return [coin for one in purse.in_use(db) if one.mint == url for coin in one.all_coins(db)]


def _doubted(db: Database) -> set[str]:
    return set(settings.read(db, _DOUBTED, list[str]) or [])


def _name(coin: Proof) -> str:
    """An export shows the settings, so they may hold no coin's secret."""
    return hashlib.sha256(coin.secret.encode()).hexdigest()[:16]


def _in_use(db: Database) -> set[str]:
    return {one.url for one in trusted_mints.trusted(db)} | {one.mint for one in purse.in_use(db)}


def _take_back_if_spoilt(vault: Vault, mint: Mint, withdrawal: withdrawals.Withdrawal) -> None:
    """A mint refuses a whole token for one spent coin, so its good coins would be stuck."""
    proofs = tokens.decode(withdrawal.token or "").proofs
    if set(states := mint.states(proofs)) == {"SPENT", "UNSPENT"}:
        with vault.transaction() as db:
            if withdrawals.mark_spoilt(db, withdrawal.id):
                purse.Purse(mint.url, withdrawal.currency).put(db, coins.not_spent(proofs, states))
