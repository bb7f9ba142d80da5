"""The money and the unfinished sales that would be lost if a wallet were erased."""

from collections import Counter
from collections.abc import Iterable
from pathlib import Path

from louver.errors import Conflict, LouverError
from louver.steps import Do
from louver.vault import Vault, layout
from louver.vault.keys import KeyFile, SlotKind
from louver.wallet.ecash import purse, restored, swaps, token_withdrawals, withdrawals
from louver.wallet.money import format_amount
from louver.wallet.selling import offers, trusted_mints


def require_none(home: Path, secret: str, slot: SlotKind = "passphrase") -> None:
    """The mints are asked about withdrawn tokens, and about nothing else."""
    with Vault.open(home, secret, slot) as vault:
        stakes = _money(vault) + _unfinished(vault)
        with vault.read() as db:
            advice = Do.redeem_tokens() if withdrawals.issued(db) else Do.empty_wallet()
        for folder in layout.replaced(home):
            stakes += _of_replaced(folder, secret, slot, vault)
    if stakes:
        raise Conflict("wallet_not_empty", f"Erasing would lose {'; '.join(stakes)}.", advice)


def _money(vault: Vault) -> list[str]:
    unknown = _check_tokens(vault)
    with vault.read() as db:
        coins = [(currency, amount) for (_, currency), amount in purse.sums(db).items()]
        issued = withdrawals.issued(db)
        unchecked = sorted(restored.unchecked(db))
    unredeemed = [(one.currency, one.amount) for one in issued if one.mint not in unknown]
    doubtful = [(one.currency, one.amount) for one in issued if one.mint in unknown]
    return [
        *_sums(coins, "in ecash"),
        *_sums(unredeemed, "in withdrawn tokens that nobody has redeemed"),
        *_sums(doubtful, "in withdrawn tokens that could not be checked with their mint"),
        *(f"any ecash at {url}, which has not been checked since a restore" for url in unchecked),
    ]


def _check_tokens(vault: Vault) -> set[str]:
    """Returns the mints that did not answer."""
    with vault.read() as db:
        urls = {one.mint for one in withdrawals.issued(db)}
    unknown = set()
    for url in urls:
        try:
            token_withdrawals.check_issued(vault, url)
        except LouverError:
            unknown.add(url)
    return unknown


def _unfinished(vault: Vault, delivered: Iterable[str] = ()) -> list[str]:
    """Less the offers that another copy of the wallet has `delivered`."""
    with offers.current(vault) as db:
        accepted = offers.ids_in(db, "accepted").difference(delivered)
        paid = offers.ids_in(db, "paid").difference(delivered)
        counts = {
            "payments that a mint has not settled": len(swaps.unfinished(db)),
            "withdrawals that a mint has not settled": len(withdrawals.unfinished(db)),
            "accepted offers that a buyer may be paying": len(accepted),
            "paid releases that have not been collected": len(paid),
        }
    return [f"{what} ({count})" for what, count in counts.items() if count]


def _of_replaced(folder: Path, secret: str, slot: SlotKind, present: Vault) -> list[str]:
    where = f"the wallet that a restore moved to {folder}"
    with present.read() as db:
        delivered = offers.ids_in(db, "released")
    try:
        with Vault(folder, KeyFile.read(folder / layout.KEYS).unwrap(secret, slot)) as earlier:
            stakes = [] if _lives_on(earlier, present) else _money(earlier)
            stakes += _unfinished(earlier, delivered)
    except LouverError:
        return [f"{where}, which could not be opened to look for money"]
    return [f"{stake}, in {where}" for stake in stakes]


def _lives_on(earlier: Vault, present: Vault) -> bool:
    """Whether it is a copy of the present wallet, whose check has found all of its coins again."""
    with earlier.read() as db:
        used = {one.mint for one in purse.in_use(db)} | {one.mint for one in withdrawals.issued(db)}
    with present.read() as db:
        checked = {mint.url for mint in trusted_mints.trusted(db)} - restored.unchecked(db)
    return earlier.secret("identity") == present.secret("identity") and used <= checked


def _sums(amounts: Iterable[tuple[str, int]], what: str) -> list[str]:
    sums: Counter[str] = Counter()
    for currency, amount in amounts:
        sums[currency] += amount
    return [f"{format_amount(sums[currency], currency)} {what}" for currency in sorted(sums)]
