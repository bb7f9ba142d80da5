"""The owner's view of their ecash. Unfinished payments are settled first, so it is up to date."""

from collections.abc import Callable

from louver.vault import Vault
from louver.wallet.ecash import balances, recovery, withdrawals
from louver.wallet.ecash.balances import Balance
from louver.wallet.ecash.purse import Purse
from louver.wallet.ecash.recovery import Recovery
from louver.wallet.ecash.withdrawals import Withdrawal

Listener = Callable[[Recovery], None]
"""Called with the result of settling."""


def _ignore(_: Recovery) -> None:
    """The default listener. Unsettled withdrawals still show as pending."""


def balance(vault: Vault, listener: Listener = _ignore) -> list[Balance]:
    listener(recovery.recover(vault))
    return balances.stored(vault)


def all_withdrawals(vault: Vault, listener: Listener = _ignore) -> list[Withdrawal]:
    """The latest first."""
    listener(recovery.recover(vault))
    return withdrawals.show_all(vault)


def withdrawal(vault: Vault, number: int, listener: Listener = _ignore) -> Withdrawal:
    listener(recovery.recover(vault))
    return withdrawals.show(vault, number)


def purse_to_withdraw(
    vault: Vault, mint: str | None, currency: str | None, listener: Listener = _ignore
) -> Purse:
    listener(recovery.recover(vault))
    return balances.choose_purse(vault, mint, currency)
