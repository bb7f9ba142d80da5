"""Ecash: the owner's mints, balance and withdrawals."""

from typing import Annotated

from msgspec import Meta, Struct

from louver.api.routing import Caller, Routes
from louver.vault import Vault
from louver.wallet.ecash import (
    balances,
    lightning,
    mints,
    recovery,
    settling,
    token_withdrawals,
    withdrawals,
)
from louver.wallet.ecash.balances import Balance
from louver.wallet.ecash.lightning import InvoiceQuote
from louver.wallet.ecash.recovery import Recovery
from louver.wallet.ecash.withdrawals import Withdrawal
from louver.wallet.money import Price, parse_price
from louver.wallet.selling import trusted_mints
from louver.wallet.selling.trusted_mints import TrustedMint
from louver_cashu import extra

routes = Routes()


class Ecash(Struct):
    installed: bool
    checking: bool
    """The mints are being asked now. Ask for the balance again when that is over."""


class AddMint(Struct, forbid_unknown_fields=True):
    url: str


class _FromBalance(Struct, forbid_unknown_fields=True, kw_only=True):
    mint: Annotated[str | None, Meta(description="Needed if you have money at several mints.")] = (
        None
    )
    currency: Annotated[str | None, Meta(description="Needed if you hold several currencies.")] = (
        None
    )


class WithdrawToken(_FromBalance):
    amount: Annotated[Price | None, Meta(description="In minor units, or null for everything.")]
    unchecked: bool = False
    """After a restore, take the token even if the mint cannot say whether its coins are spent."""


class QuoteInvoice(_FromBalance):
    invoice: str


class Recover(Struct, forbid_unknown_fields=True):
    check: Annotated[bool, Meta(description="Also drop spent coins, and search for lost ones.")] = (
        False
    )


@routes.get("/v1/ecash", scope="owner", passive=True)
def show_ecash() -> Ecash:
    """Show whether the ecash libraries are installed. If not, rate cards do not offer ecash."""
    return Ecash(extra.installed(), settling.is_busy())


@routes.get("/v1/ecash/mints", scope="owner", passive=True)
def list_mints(vault: Vault) -> list[TrustedMint]:
    """List the mints that the owner trusts."""
    return trusted_mints.show_all(vault)


@routes.post("/v1/ecash/mints", scope="owner")
def add_mint(vault: Vault, caller: Caller, body: AddMint) -> TrustedMint:
    """Contact a mint, and trust it."""
    added = mints.add(vault, body.url)
    settling.settle(vault, caller.tell, caller.patience)  # Payments may have waited for this mint.
    return added


@routes.delete("/v1/ecash/mints", scope="owner")
def remove_mint(vault: Vault, url: str) -> None:
    """Stop trusting a mint. Its coins are kept."""
    mints.remove(vault, url)


@routes.get("/v1/ecash/balance", scope="owner", passive=True)
def show_balance(vault: Vault, caller: Caller) -> list[Balance]:
    """Show the ecash held, by mint and currency."""
    settling.settle(vault, caller.tell, caller.patience)
    return balances.stored(vault)


@routes.command
def show_stored_balance(vault: Vault) -> list[Balance]:
    """Show the ecash held, and contact no mint."""
    return balances.stored(vault)


@routes.get("/v1/ecash/withdrawals", scope="owner", passive=True)
def list_withdrawals(vault: Vault, caller: Caller) -> list[Withdrawal]:
    """List withdrawals with their tokens, the latest first."""
    settling.settle(vault, caller.tell, caller.patience)
    return withdrawals.show_all(vault)


@routes.command
def show_withdrawal(vault: Vault, caller: Caller, number: int) -> Withdrawal:
    settling.settle(vault, caller.tell, caller.patience)
    return withdrawals.show(vault, number)


@routes.post("/v1/ecash/withdrawals/token", scope="owner")
def withdraw_token(vault: Vault, caller: Caller, body: WithdrawToken) -> Withdrawal:
    """Withdraw as a token."""
    held = settling.purse_to_withdraw(
        vault, caller.tell, body.mint, body.currency, unchecked=body.unchecked
    )
    return token_withdrawals.as_token(vault, held, body.amount)


@routes.command
def withdraw_decimal(
    vault: Vault,
    caller: Caller,
    amount: str,
    mint: str | None,
    currency: str | None,
    unchecked: bool,
) -> Withdrawal:
    """Withdraw an amount such as "1.50", whose currency is known only once the purse is chosen."""
    held = settling.purse_to_withdraw(vault, caller.tell, mint, currency, unchecked=unchecked)
    return token_withdrawals.as_token(vault, held, parse_price(amount, held.currency))


@routes.post("/v1/ecash/quotes", scope="owner")
def quote_invoice(vault: Vault, caller: Caller, body: QuoteInvoice) -> InvoiceQuote:
    """Ask a mint what paying a Lightning invoice would cost."""
    # The mint itself refuses spent coins, so none can leave this way.
    held = settling.purse_to_withdraw(vault, caller.tell, body.mint, body.currency, unchecked=True)
    return lightning.quote_invoice(vault, held, body.invoice)


@routes.post("/v1/ecash/withdrawals/lightning", scope="owner")
def withdraw_to_invoice(vault: Vault, body: InvoiceQuote) -> Withdrawal:
    """Pay a Lightning invoice. The body is the quote, as it was returned."""
    return lightning.pay_invoice(vault, body)


@routes.post("/v1/ecash/recover", scope="owner")
def recover_ecash(vault: Vault, caller: Caller, body: Recover) -> Recovery:
    """Finish interrupted payments and withdrawals, and renew old coins."""
    return recovery.recover(vault, check=body.check, tell=caller.tell)
