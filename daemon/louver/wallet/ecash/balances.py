"""How much ecash the wallet holds, by mint and currency."""

from collections import Counter

from louver.currencies import DECIMALS
from louver.errors import Conflict, Invalid
from louver.steps import Do
from louver.vault import Database, Vault
from louver.wallet import clock
from louver.wallet.ecash import keysets, purse, restored, swaps, withdrawals
from louver.wallet.ecash.purse import Purse, Sum
from louver.wallet.money import check_currency
from louver.wallet.selling import trusted_mints
from louver_cashu.limits import RENEWAL_SECONDS
from louver_cashu.models import total
from louver_cashu.transport import mint_url


class Balance(Sum):
    pending: int
    """The wallet's own coins in a withdrawal that the mint has not yet settled."""
    trusted: bool
    expires: int | None
    """When the first coins of `amount` expire, unless the wallet can renew them before."""
    expiring: int
    """The part of `amount` that expires within 30 days. It should be withdrawn now."""
    expired: int
    """Coins that the mint need not take any more. They are not part of `amount`."""
    unchecked: bool
    """The coins come from a backup, and the mint has not been asked yet. Some may be spent."""


def stored(vault: Vault) -> list[Balance]:
    """The balance of every purse that has coins or a trusted mint. No mint is asked."""
    with vault.read() as db:
        trusted = trusted_mints.trusted(db)
        leaving: list[swaps.Swap | withdrawals.Melt]
        leaving = [*(s for s in swaps.unfinished(db) if not s.offer), *withdrawals.unfinished(db)]
        pending: Counter[Purse] = Counter()
        for one in leaving:
            pending[one.purse] += total(one.exchange.inputs)
        possible = {Purse(mint.url, currency) for mint in trusted for currency in mint.currencies}
        return [
            _balance(db, held, pending[held], any(mint.url == held.mint for mint in trusted))
            for held in sorted({*possible, *purse.in_use(db), *pending})
        ]


def _balance(db: Database, held: Purse, pending: int, trusted: bool) -> Balance:
    coins, known = held.coins(db), keysets.stored(db, held.mint)
    soon = clock.now() + RENEWAL_SECONDS
    return Balance(
        mint=held.mint,
        currency=held.currency,
        decimals=DECIMALS[held.currency],
        amount=total(coins),
        pending=pending,
        trusted=trusted,
        expires=known.first_expiry(coins),
        expiring=total(coin for coin in coins if known.end_of(coin) < soon),
        expired=total(held.expired_coins(db)),
        unchecked=held.mint in restored.unchecked(db),
    )


def choose_purse(vault: Vault, mint: str | None = None, currency: str | None = None) -> Purse:
    """The only non-empty purse that matches the given mint and currency."""
    url, code = mint and mint_url(mint), currency and check_currency(currency)
    fitting = [
        Purse(one.mint, one.currency)
        for one in stored(vault)
        if one.amount and url in (None, one.mint) and code in (None, one.currency)
    ]
    if not fitting:
        message = "There is no ecash to withdraw" + (" there." if mint or currency else ".")
        raise Conflict("no_ecash", message, Do.show_balance())
    if len(fitting) > 1:
        raise Invalid(
            "ambiguous_balance",
            "You have ecash at several mints, or in several currencies.",
            Do.choose_balance(),
        )
    return fitting[0]
