"""Finishing interrupted payments and renewing old coins, before money is shown or withdrawn."""

import logging
import threading
import time
from collections.abc import Callable

from louver.errors import Locked
from louver.vault import Vault
from louver.wallet.ecash import balances, recovery
from louver.wallet.ecash.purse import Purse
from louver.wallet.ecash.renewal import Renewed
from louver.wallet.money import format_amount

_starting = threading.Lock()
_rounds: dict[Vault, "_Round"] = {}


def settle(vault: Vault, tell: Callable[[str], None], patience: float | None = None) -> None:
    """With `patience`, wait so many seconds at most, tell nothing, and let the work go on."""
    if patience is not None:
        running = in_background(vault)
        running.join(max(running.began + patience - time.monotonic(), 0))
        return
    report = recovery.recover(vault)
    for notice in (*map(describe_renewal, report.renewed), *report.problems):
        tell(notice)
    if report.waiting:
        tell(f"Payments still waiting for a mint: {report.waiting}. They will be tried again.")


def purse_to_withdraw(
    vault: Vault, tell: Callable[[str], None], mint: str | None, currency: str | None
) -> Purse:
    settle(vault, tell)
    return balances.choose_purse(vault, mint, currency)


def describe_renewal(renewed: Renewed) -> str:
    amount, fee = (format_amount(x, renewed.currency) for x in (renewed.amount, renewed.fee))
    return f"Swapped old coins for {amount} in new ones at {renewed.mint}, for a fee of {fee}."


def in_background(vault: Vault) -> "_Round":
    """Start a round unless one is running. It ends early if the vault is closed."""
    with _starting:
        if vault not in _rounds:
            started = _Round(vault)
            started.start()
            _rounds[vault] = started
        return _rounds[vault]


class _Round(threading.Thread):
    """Not in a pool: a silent mint must not delay other requests or the daemon's exit."""

    def __init__(self, vault: Vault) -> None:
        super().__init__(daemon=True)
        self._vault = vault
        self.began = time.monotonic()

    def run(self) -> None:
        try:
            recovery.recover(self._vault)
        except Locked:
            return
        except Exception:
            logging.exception("Interrupted ecash payments were not finished.")
        finally:
            with _starting:
                del _rounds[self._vault]
