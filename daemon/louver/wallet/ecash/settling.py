"""What comes before money is shown or withdrawn: finishing interrupted payments, renewing old
coins, and after a restore, checking with the mints."""

import logging
import threading
import time
from collections.abc import Callable

from louver.errors import Locked, LouverError
from louver.steps import Notice
from louver.vault import Vault
from louver.wallet.ecash import balances, recovery, restored
from louver.wallet.ecash.purse import Purse
from louver.wallet.ecash.recovery import Recovery
from louver.wallet.ecash.renewal import Renewed
from louver.wallet.money import format_amount
from louver_cashu.errors import CashuError
from louver_cashu.pacing import Tell

_starting = threading.Lock()
_checking = threading.Lock()  # A second search at the same time would only slow the first.
_rounds: dict[Vault, "_Round"] = {}


def settle(vault: Vault, tell: Callable[[str], None], patience: float | None = None) -> None:
    """With `patience`, wait so many seconds at most, tell nothing, and let the work go on."""
    if patience is not None:
        running = in_background(vault)
        running.join(max(running.began + patience - time.monotonic(), 0))
        return
    report = recover(vault, tell=tell)
    for notice in (*describe_changes(report), *report.problems):
        tell(notice)
    if report.waiting:
        tell(f"Payments still waiting for a mint: {report.waiting}. They will be tried again.")


def recover(vault: Vault, *, check: bool = False, tell: Tell = lambda _: None) -> Recovery:
    """As `recovery.recover`. After a restore it checks unasked, once an unchecked mint answers."""
    if not check and not restored.to_check(vault):
        return recovery.recover(vault)
    with _checking:
        failures = {url: _prepare_check(vault, url, tell) for url in restored.to_check(vault)}
        ready = {url for url, failure in failures.items() if failure is None}
        report = recovery.recover(vault, check=check or bool(ready), tell=tell)
        # Each problem with a mint names its address.
        restored.unmark(vault, {url for url in ready if url not in " ".join(report.problems)})
    for failure in filter(None, failures.values()):
        if not any(problem.startswith(failure.message) for problem in report.problems):
            report.notices.append(Notice(failure.message, failure.step))
            report.problems.append(str(report.notices[-1]))
    return report


def is_busy() -> bool:
    """Whether the mints are being asked now, so that the balance may be about to change."""
    return bool(_rounds) or _checking.locked()


def purse_to_withdraw(
    vault: Vault,
    tell: Callable[[str], None],
    mint: str | None,
    currency: str | None,
    *,
    unchecked: bool = False,
) -> Purse:
    """`unchecked` allows coins of a backup whose mint cannot be asked."""
    settle(vault, tell)
    restored.drop_spent_since(vault, balances.choose_purse(vault, mint, currency).mint)
    chosen = balances.choose_purse(vault, mint, currency)
    if not unchecked:
        restored.require_checked(vault, chosen.mint)
    return chosen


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


def _prepare_check(vault: Vault, url: str, tell: Tell) -> LouverError | None:
    """Returns the reason why this mint cannot be checked now, if there is one."""
    try:
        restored.prepare_check(vault, url, tell)
    except LouverError as error:
        if isinstance(error, CashuError) or error.code in ("untrusted_mint", "ecash_not_installed"):
            return error
        raise
    return None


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
            recover(self._vault)
        except Locked:
            return
        except Exception:
            logging.exception("Interrupted ecash payments were not finished.")
        finally:
            with _starting:
                del _rounds[self._vault]
