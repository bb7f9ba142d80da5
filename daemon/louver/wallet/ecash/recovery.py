"""Finishing payments that a crash or a timeout interrupted, and checking coins with the mints."""

from collections.abc import Iterator
from contextlib import contextmanager

from msgspec import Struct

from louver import payments
from louver.currencies import DECIMALS
from louver.errors import LouverError
from louver.vault import Vault
from louver.wallet.ecash import balances, lightning, mints, purse, swaps, withdrawals
from louver.wallet.ecash.purse import Purse
from louver.wallet.selling import trusted_mints
from louver_protocol.cashu import tokens
from louver_protocol.cashu.errors import CashuError, MintRefused, MintSilent, MintUnavailable
from louver_protocol.cashu.models import total


class Dropped(Struct):
    """Coins that the mint knows to be spent."""

    mint: str
    currency: str
    decimals: int
    amount: int


class Recovery(Struct):
    finished: int = 0
    waiting: int = 0
    """Payments and withdrawals that are still unsettled. They are kept, and tried again."""
    dropped: list[Dropped] = []
    problems: list[str] = []


def recover(vault: Vault, *, check: bool = False) -> Recovery:
    """Settle whatever is unfinished. If nothing is, no mint is contacted.

    With `check`, also ask the mints about every coin and issued token, as is needed after an old
    backup has been restored. Mint errors go into the report. Vault errors are raised.
    """
    with vault.read() as db:
        unfinished: list[swaps.Swap | withdrawals.Melt]
        unfinished = [*swaps.unfinished(db), *withdrawals.unfinished(db)]
    report, silent = Recovery(), set[str]()
    for one in unfinished:
        if one.purse.mint not in silent:
            with _reporting_errors(report, silent, one.purse.mint):
                report.finished += _settle(vault, one)
    report.waiting = len(unfinished) - report.finished
    if check:
        payments.require()
        for balance in balances.stored(vault):
            if balance.mint not in silent:
                with _reporting_errors(report, silent, balance.mint):
                    _check_coins(vault, Purse(balance.mint, balance.currency), report)
        with vault.read() as db:
            issued = withdrawals.issued(db)
        trusted = {mint.url for mint in trusted_mints.show_all(vault)}
        for withdrawal in issued:
            if withdrawal.mint in trusted - silent:
                with _reporting_errors(report, silent, withdrawal.mint):
                    _check_token(vault, withdrawal)
    return report


def _settle(vault: Vault, one: swaps.Swap | withdrawals.Melt) -> bool:
    if isinstance(one, withdrawals.Melt):
        return lightning.settle(vault, one)
    swaps.settle(vault, one)
    return True


def _check_coins(vault: Vault, held: Purse, report: Recovery) -> None:
    with vault.read() as db:
        proofs = held.coins(db)
    if not proofs:
        return
    states = mints.connect(vault, held.mint).states(proofs)
    spent = [proof for proof, state in zip(proofs, states, strict=True) if state == "SPENT"]
    with vault.transaction() as db:
        dropped = [proof for proof in spent if purse.discard(db, [proof])]
    if dropped:
        decimals = DECIMALS[held.currency]
        report.dropped.append(Dropped(held.mint, held.currency, decimals, total(dropped)))


def _check_token(vault: Vault, withdrawal: withdrawals.Withdrawal) -> None:
    proofs = tokens.decode(withdrawal.token or "").proofs
    if set(mints.connect(vault, withdrawal.mint).states(proofs)) == {"SPENT"}:
        with vault.transaction() as db:
            withdrawals.mark_redeemed(db, withdrawal.id)


@contextmanager
def _reporting_errors(report: Recovery, silent: set[str], mint: str) -> Iterator[None]:
    """Add a mint's error to the report. A mint that does not answer is tried only once."""
    try:
        yield
    except (LouverError, CashuError) as error:
        ours = error.code in ("untrusted_mint", "ecash_not_installed")
        if not (ours or isinstance(error, MintUnavailable | MintRefused)):
            raise
        if isinstance(error, MintSilent):
            silent.add(mint)
        if (problem := str(error) if ours else error.message) not in report.problems:
            report.problems.append(problem)
