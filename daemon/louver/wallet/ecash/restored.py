"""The coins of a restored backup, which may have been spent since it was made.

After a restore every mint is unchecked until it has been asked, even one that is added later.
Even then a coin may be in a token that was withdrawn after the backup, and is redeemed later.
So the coins that a check leaves stay in doubt, and are asked about again before each withdrawal.
"""

import hashlib

from louver.errors import Conflict, LouverError
from louver.steps import Do
from louver.vault import Database, Vault
from louver.wallet import settings
from louver.wallet.ecash import mints, purse, withdrawals
from louver.wallet.selling import trusted_mints
from louver_cashu import tokens
from louver_cashu.models import Proof

_CHECKED = "mints_checked_since_restore"  # Only a wallet that was restored has this setting.
_DOUBTED = "restored_coins"


def unchecked(db: Database) -> set[str]:
    """Of the mints that the owner trusts, or has coins of."""
    if (checked := settings.read(db, _CHECKED, list[str])) is None:
        return set()
    in_use = {one.url for one in trusted_mints.trusted(db)} | {one.mint for one in purse.in_use(db)}
    return in_use - set(checked)


def mark_all(vault: Vault) -> None:
    with vault.transaction() as db:
        settings.write(db, _CHECKED, [])


def mark_checked(vault: Vault, url: str) -> None:
    with vault.transaction() as db:
        if url in unchecked(db):
            settings.write(db, _CHECKED, [*(settings.read(db, _CHECKED, list[str]) or []), url])
            held = _coins_at(db, url)
            for one in withdrawals.issued(db):
                held += tokens.decode(one.token or "").proofs if one.mint == url else []
            settings.write(db, _DOUBTED, sorted({*_doubted_names(db), *map(_name, held)}))


def doubted(db: Database, url: str, proofs: list[Proof]) -> list[Proof]:
    """Those that may also be in a token which this wallet does not know."""
    if url in unchecked(db):
        return proofs
    names = _doubted_names(db)
    return [proof for proof in proofs if _name(proof) in names]


def check_again(vault: Vault, url: str) -> bool:
    """Drop the doubted coins that are spent. Returns whether all other coins are good.

    The mint saw these coins in the check, so it learns of no others.
    """
    with vault.read() as db:
        if url in unchecked(db):
            return False
        held = doubted(db, url, _coins_at(db, url))
    try:
        states = mints.connect(vault, url).states(held) if held else []
    except LouverError:
        return False
    if spent := [coin for coin, state in zip(held, states, strict=True) if state == "SPENT"]:
        with vault.transaction() as db:
            purse.discard(db, spent)
    return "PENDING" not in states


def not_checked(url: str) -> Conflict:
    return Conflict(
        "ecash_unchecked",
        f"Your coins at {url} come from a backup, and could not be checked with that mint."
        " If one of them has been spent, a token is worthless.",
        Do.withdraw_unchecked(),
    )


def _coins_at(db: Database, url: str) -> list[Proof]:
    return [coin for one in purse.in_use(db) if one.mint == url for coin in one.all_coins(db)]


def _doubted_names(db: Database) -> set[str]:
    return set(settings.read(db, _DOUBTED, list[str]) or [])


def _name(coin: Proof) -> str:
    """An export shows the settings, so they may hold no coin's secret."""
    return hashlib.sha256(coin.secret.encode()).hexdigest()[:16]
