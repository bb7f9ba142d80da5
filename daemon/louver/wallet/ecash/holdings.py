"""Choosing the money to withdraw."""

from louver.vault import Vault
from louver.wallet.ecash import balances, recovery
from louver.wallet.ecash.purse import Purse


def purse_to_withdraw(vault: Vault, mint: str | None, currency: str | None) -> Purse:
    """Unfinished payments are settled first, so the balances are up to date."""
    recovery.recover(vault)
    return balances.choose_purse(vault, mint, currency)
