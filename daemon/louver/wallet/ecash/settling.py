"""What comes before money is shown or withdrawn: finishing interrupted payments, renewing old
coins, and after a restore, checking with the mints."""

import logging
import threading
import time
from collections.abc import Callable

from louver.errors import Locked
from louver.vault import Vault
from louver.wallet.ecash import balances, recovery, restored
from louver.wallet.ecash.purse import Purse
from louver.wallet.ecash.recovery import Recovery
from louver.wallet.ecash.renewal import Renewed
from louver.wallet.money import format_amount
from louver_cashu.transport import mint_url

_starting = threading.Lock()
_rounds: dict[Vault, "_Round"] = {}


def settle(vault: Vault, tell: Callable[[str], None], patience: float | None = None) -> None:
    """With `patience`, wait so many seconds at most, tell nothing, and let the work go on."""
    if patience is not None:
        running = in_background(vault)
        running.join(max(running.began + patience - time.monotonic(), 0))
        return
    _tell_of(recovery.recover(vault), tell)


def _tell_of(report: Recovery, tell: Callable[[str], None]) -> None:
    for notice in (*describe_changes(report), *report.problems):
        tell(notice)
    if report.waiting:
        tell(f"Payments still waiting for a mint: {report.waiting}. They will be tried again.")


def is_busy() -> bool:
    """Whether the mints are being asked now, so that the balance may be about to change."""
    return bool(_rounds) or recovery.is_checking()


def purse_to_withdraw(
    vault: Vault,
    tell: Callable[[str], None],
    mint: str | None,
    currency: str | None,
    *,
    unchecked: bool = False,
) -> Purse:
    """`unchecked` allows coins of a backup whose mint cannot be asked."""
    _tell_of(recovery.recover(vault, only=mint_url(mint) if mint else None), tell)
    url = balances.choose_purse(vault, mint, currency).mint
    if not restored.check_again(vault, url) and not unchecked:
        raise restored.not_checked(url)
    return balances.choose_purse(vault, mint, currency)


def describe_changes(report: Recovery) -> list[str]:
    return [
        *(
            f"Dropped {format_amount(lost.amount, lost.currency)} spent at {lost.mint}."
            for lost in report.dropped
        ),
        *(
            f"Found {format_amount(found.amount, found.currency)} at {found.mint}."
            for found in report.found
        ),
        *map(_describe_renewal, report.renewed),
    ]


def _describe_renewal(renewed: Renewed) -> str:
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
