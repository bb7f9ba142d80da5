"""Finishing interrupted payments, renewing old coins, and checking coins with the mints."""

import threading
from collections.abc import Callable
from typing import TypeVarTuple

from msgspec import Struct

from louver.errors import LouverError
from louver.steps import Notice
from louver.vault import Vault
from louver.wallet import clock
from louver.wallet.ecash import (
    balances,
    keysets,
    lightning,
    mints,
    outputs,
    purse,
    renewal,
    restored,
    swaps,
    token_withdrawals,
    withdrawals,
)
from louver.wallet.ecash.purse import Purse, Sum
from louver.wallet.ecash.renewal import Renewed
from louver.wallet.selling import trusted_mints
from louver_cashu import extra
from louver_cashu.errors import CashuError, MintBusy, MintSilent, MintStaysBusy, MintUnavailable
from louver_cashu.models import total
from louver_cashu.pacing import Tell

_Arguments = TypeVarTuple("_Arguments")
_turns: dict[str, threading.Lock] = {}  # By mint. A second search would only slow the first.


class Dropped(Sum):
    """Coins that the mint knows to be spent."""


class Found(Sum):
    """Coins that the wallet did not know, such as those received after its backup was made."""


class Recovery(Struct):
    finished: int = 0
    waiting: int = 0
    """Payments and withdrawals that are still unsettled. They are kept, and tried again."""
    dropped: list[Dropped] = []
    problems: list[str] = []
    found: list[Found] = []
    renewed: list[Renewed] = []
    notices: list[Notice] = []
    """The same `problems`, with their next steps as data."""


def recover(
    vault: Vault, *, check: bool = False, tell: Tell = lambda _: None, only: str | None = None
) -> Recovery:
    """Settle whatever is unfinished, and renew old coins. With nothing due, no mint is contacted.

    With `check`, also ask the mints about every coin and issued token, and search for lost coins.
    That waits out a mint's rate limit, and `tell` is told of each wait. After a restore the
    unchecked mints, or `only` one, are checked unasked, but never waited for.
    Mint errors go into the report. Vault errors are raised.
    """
    if check:
        extra.require()
    run = _Run(vault, tell if check else None)
    _finish_all(vault, run)
    trusted = {mint.url for mint in trusted_mints.show_all(vault)}
    to_check = {one.mint for one in balances.stored(vault)} if check else _unchecked(vault)
    for url in sorted(to_check):
        if only in (None, url):
            _check_in_turn(vault, run, url, url in trusted)
    with vault.read() as db:
        due = [held for held in purse.in_use(db) if check or renewal.is_due(db, held)]
    for held in due:
        if held.mint in trusted and extra.installed():
            run.ask(held.mint, _renew, vault, held, check, run.report)
    return run.report


def is_checking() -> bool:
    return any(turn.locked() for turn in list(_turns.values()))


class _Run:
    """Adds the mints' errors to the report. A mint that is silent or busy is not asked again.

    With `on_wait`, work that meets a rate limit is started again after the mint's rest.
    """

    def __init__(self, vault: Vault, on_wait: Tell | None) -> None:
        self.report = Recovery()
        self._vault, self.on_wait = vault, on_wait
        self.failed: set[str] = set()
        self._silent: set[str] = set()

    def ask(self, mint: str, work: Callable[[*_Arguments], None], *arguments: *_Arguments) -> None:
        if mint in self._silent:
            return
        try:
            if self.on_wait:
                pace = mints.SharedPace(self._vault, mint)
                pace.patiently(lambda: work(*arguments), self.on_wait)
            else:
                work(*arguments)
        except (MintBusy, MintStaysBusy) as error:
            self._silent.add(mint)
            self._note(mint, Notice(str(error)))
        except CashuError as error:
            if isinstance(error, MintSilent):
                self._silent.add(mint)
            self._note(mint, Notice(error.message))
        except LouverError as error:
            if error.code not in ("untrusted_mint", "ecash_not_installed", "coins_spent"):
                raise
            problem = Notice(error.message, error.step) if error.step else Notice(str(error))
            self._note(mint, problem)

    def _note(self, mint: str, problem: Notice) -> None:
        self.failed.add(mint)
        if problem not in self.report.notices:
            self.report.notices.append(problem)
            self.report.problems.append(str(problem))


def _finish_all(vault: Vault, run: _Run) -> None:
    with vault.read() as db:
        unfinished: list[swaps.Swap | withdrawals.Melt]
        unfinished = [*swaps.unfinished(db), *withdrawals.unfinished(db)]
        awaited = withdrawals.late_change(db)
    for one in unfinished:
        run.ask(one.purse.mint, _finish, vault, one, run.report)
    run.report.waiting = len(unfinished) - run.report.finished
    for late in awaited:
        run.ask(late.purse.mint, lightning.collect_change, vault, late)


def _finish(vault: Vault, one: swaps.Swap | withdrawals.Melt, report: Recovery) -> None:
    if isinstance(one, withdrawals.Melt):
        report.finished += lightning.settle(vault, one)
    else:
        swaps.settle(vault, one)
        report.finished += 1


def _renew(vault: Vault, held: Purse, expired_too: bool, report: Recovery) -> None:
    for renewed in renewal.renew(vault, held, expired_too=expired_too):
        report.renewed.append(renewed)


def _unchecked(vault: Vault) -> set[str]:
    with vault.read() as db:
        return restored.unchecked(db)


def _check_in_turn(vault: Vault, run: _Run, url: str, trusted: bool) -> None:
    turn = _turns.setdefault(url, threading.Lock())
    while not turn.acquire(timeout=0.1):
        if not run.on_wait and mints.SharedPace(vault, url).seconds_left():
            return
    try:
        if run.on_wait or url in _unchecked(vault):
            _check(vault, run, url, trusted)
    finally:
        turn.release()


def _check(vault: Vault, run: _Run, url: str, trusted: bool) -> None:
    for held in (Purse(url, one.currency) for one in balances.stored(vault) if one.mint == url):
        run.ask(url, _drop_spent, vault, held, run)
        if trusted:
            run.ask(url, _find_lost, vault, held, run)
    if trusted:
        run.ask(url, _check_tokens, vault, url, run)
        if url not in run.failed:
            restored.mark_checked(vault, url)


def _drop_spent(vault: Vault, held: Purse, run: _Run) -> None:
    with vault.read() as db:
        proofs = held.all_coins(db)
    if not proofs:
        return
    states = mints.connect(vault, held.mint, run.on_wait).states(proofs)
    if "PENDING" in states and held.mint in _unchecked(vault):
        raise MintUnavailable(held.mint, "is still making a payment with some of the coins")
    spent = [proof for proof, state in zip(proofs, states, strict=True) if state == "SPENT"]
    with vault.transaction() as db:
        dropped = [proof for proof in spent if purse.discard(db, [proof])]
    if dropped:
        run.report.dropped.append(Dropped.of(held, total(dropped)))


def _find_lost(vault: Vault, held: Purse, run: _Run) -> None:
    mint = mints.connect(vault, held.mint, run.on_wait)
    for keyset in keysets.fetch(vault, mint):
        usable = keyset.unit.lower() == held.unit and keyset.end > clock.now()
        if usable and (amount := outputs.search(vault, mint, held, mint.keys(keyset))):
            run.report.found.append(Found.of(held, amount))


def _check_tokens(vault: Vault, url: str, run: _Run) -> None:
    for held, amount in token_withdrawals.check_issued(vault, url, run.on_wait):
        run.report.found.append(Found.of(held, amount))
