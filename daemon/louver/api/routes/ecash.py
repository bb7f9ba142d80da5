"""Ecash: the owner's mints, balance and withdrawals."""

from typing import Annotated

from msgspec import Meta, Struct

from louver.api.daemon.session import Session
from louver.api.handling.routing import Routes
from louver.vault import Vault
from louver.wallet.ecash import (
    balances,
    holdings,
    lightning,
    mints,
    recovery,
    token_withdrawals,
    withdrawals,
)
from louver.wallet.ecash.balances import Balance
from louver.wallet.ecash.lightning import InvoiceQuote
from louver.wallet.ecash.recovery import Recovery
from louver.wallet.ecash.withdrawals import Withdrawal
from louver.wallet.money import Price
from louver.wallet.selling import trusted_mints
from louver.wallet.selling.trusted_mints import TrustedMint
from louver_cashu import extra

routes = Routes()


class Ecash(Struct):
    installed: bool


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


class QuoteInvoice(_FromBalance):
    invoice: str


class Recover(Struct, forbid_unknown_fields=True):
    check: Annotated[bool, Meta(description="Also drop spent coins, and search for lost ones.")] = (
        False
    )


@routes.get("/v1/ecash", scope="owner", passive=True)
def show_ecash() -> Ecash:
    """Show whether the ecash libraries are installed. If not, rate cards do not offer ecash."""
    return Ecash(extra.installed())


@routes.get("/v1/ecash/mints", scope="owner", passive=True)
def list_mints(vault: Vault) -> list[TrustedMint]:
    """List the mints that the owner trusts."""
    return trusted_mints.show_all(vault)


@routes.post("/v1/ecash/mints", scope="owner")
def add_mint(vault: Vault, body: AddMint) -> TrustedMint:
    """Contact a mint, and trust it."""
    return mints.add(vault, body.url)


@routes.delete("/v1/ecash/mints", scope="owner")
def remove_mint(vault: Vault, url: str) -> None:
    """Stop trusting a mint. Its coins are kept."""
    mints.remove(vault, url)


@routes.get("/v1/ecash/balance", scope="owner", passive=True)
def show_balance(session: Session, vault: Vault) -> list[Balance]:
    """Show the ecash held, by mint and currency."""
    session.upkeep.catch_up(vault)
    return balances.stored(vault)


@routes.get("/v1/ecash/withdrawals", scope="owner", passive=True)
def list_withdrawals(session: Session, vault: Vault) -> list[Withdrawal]:
    """List withdrawals with their tokens, the latest first."""
    session.upkeep.catch_up(vault)
    return withdrawals.show_all(vault)


@routes.post("/v1/ecash/withdrawals/token", scope="owner")
def withdraw_token(vault: Vault, body: WithdrawToken) -> Withdrawal:
    """Withdraw as a token."""
    held = holdings.purse_to_withdraw(vault, body.mint, body.currency)
    return token_withdrawals.as_token(vault, held, body.amount)


@routes.post("/v1/ecash/quotes", scope="owner")
def quote_invoice(vault: Vault, body: QuoteInvoice) -> InvoiceQuote:
    """Ask a mint what paying a Lightning invoice would cost."""
    held = holdings.purse_to_withdraw(vault, body.mint, body.currency)
    return lightning.quote_invoice(vault, held, body.invoice)


@routes.post("/v1/ecash/withdrawals/lightning", scope="owner")
def withdraw_to_invoice(vault: Vault, body: InvoiceQuote) -> Withdrawal:
    """Pay a Lightning invoice. The body is the quote, as it was returned."""
    return lightning.pay_invoice(vault, body)


@routes.post("/v1/ecash/recover", scope="owner")
def recover_ecash(vault: Vault, body: Recover) -> Recovery:
    """Finish interrupted payments and withdrawals, and renew old coins."""
    return recovery.recover(vault, check=body.check)
