"""How much ecash the wallet holds, by mint and currency."""

from collections import Counter

from msgspec import Struct

from louver.currencies import DECIMALS
from louver.errors import Conflict, Invalid
from louver.payments.errors import owner_errors
from louver.vault import Vault
from louver.wallet.ecash import purse, swaps, withdrawals
from louver.wallet.ecash.purse import Purse
from louver.wallet.money import check_currency
from louver.wallet.selling import trusted_mints
from louver_protocol.cashu.models import total
from louver_protocol.cashu.transport import mint_url


class Balance(Struct):
    mint: str
    currency: str
    decimals: int
    amount: int
    pending: int
    """The wallet's own coins in a withdrawal that the mint has not yet settled."""
    trusted: bool


def stored(vault: Vault) -> list[Balance]:
    """The balance of every purse that has coins or a trusted mint. No mint is asked."""
    with vault.read() as db:
        trusted = trusted_mints.trusted(db)
        held = purse.sums(db)
        leaving: list[swaps.Swap | withdrawals.Melt]
        leaving = [*(s for s in swaps.unfinished(db) if not s.offer), *withdrawals.unfinished(db)]
    pending: Counter[tuple[str, str]] = Counter()
    for one in leaving:
        pending[one.purse.mint, one.purse.currency] += total(one.exchange.inputs)
    possible = {(mint.url, currency) for mint in trusted for currency in mint.currencies}
    return [
        Balance(
            mint=url,
            currency=currency,
            decimals=DECIMALS[currency],
            amount=held.get((url, currency), 0),
            pending=pending[url, currency],
            trusted=any(mint.url == url for mint in trusted),
        )
        for url, currency in sorted({*possible, *held, *pending})
    ]


@owner_errors()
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
        raise Conflict("no_ecash", message, "See what you have with `louver ecash balance`.")
    if len(fitting) > 1:
        raise Invalid(
            "ambiguous_balance",
            "You have ecash at several mints, or in several currencies.",
            "Choose with --mint and --currency. `louver ecash balance` lists them.",
        )
    return fitting[0]
