"""Ecash: a broker's payment, and the owner's mints, balance and withdrawals."""

from typing import Annotated, Literal

from msgspec import Meta, Struct

from louver import payments
from louver.api.routes.relay import AboutOffer
from louver.api.routing import Routes
from louver.api.session import Session
from louver.api.throttles import MintLanes
from louver.vault import Vault
from louver.wallet import lightning, mints, purse, receiving, recovery, withdrawals
from louver.wallet.lightning import InvoiceQuote
from louver.wallet.mints import TrustedMint
from louver.wallet.money import Price
from louver.wallet.purse import Balance
from louver.wallet.recovery import Recovery
from louver.wallet.withdrawals import Withdrawal
from louver_protocol import Status

routes = Routes()
_lanes = MintLanes()


class PayOffer(AboutOffer):
    token: Annotated[str, Meta(description="A Cashu token that covers the amount and the fee.")]
    version: Literal[1] = 1


class Ecash(Struct):
    installed: bool


class AddMint(Struct, forbid_unknown_fields=True):
    url: str


class _FromBalance(Struct, forbid_unknown_fields=True, kw_only=True):
    mint: Annotated[str | None, Meta(description="Needed if several hold your money.")] = None
    currency: Annotated[str | None, Meta(description="Needed if you hold several.")] = None


class WithdrawToken(_FromBalance):
    amount: Annotated[Price | None, Meta(description="In minor units, or null for everything.")]


class QuoteInvoice(_FromBalance):
    invoice: str


class Recover(Struct, forbid_unknown_fields=True):
    check: Annotated[bool, Meta(description="Also drop coins that the mint says are spent.")] = (
        False
    )


@routes.post("/v1/relay/pay", scope="relay")
async def relay_pay(session: Session, vault: Vault, body: PayOffer) -> Status:
    """Pay an accepted offer with ecash. Sending the same token again is harmless."""
    async with session.relay_lane.turn():
        checked = await session.in_thread(
            receiving.check, vault, body.origin, body.offer, body.token
        )
    if isinstance(checked, Status):
        return checked
    return await _lanes.run(checked.purse.mint, lambda: receiving.collect(vault, checked))


@routes.get("/v1/ecash", scope="owner", passive=True)
def show_ecash() -> Ecash:
    """Tell whether the libraries for ecash are installed. Without them no card offers it."""
    return Ecash(payments.installed())


@routes.get("/v1/ecash/mints", scope="owner", passive=True)
def list_mints(vault: Vault) -> list[TrustedMint]:
    """List the mints that the owner trusts."""
    return mints.show_all(vault)


@routes.post("/v1/ecash/mints", scope="owner")
def add_mint(vault: Vault, body: AddMint) -> TrustedMint:
    """Contact a mint, and trust it."""
    return mints.add(vault, body.url)


@routes.delete("/v1/ecash/mints", scope="owner")
def remove_mint(vault: Vault, url: str) -> None:
    """Stop trusting a mint. Its coins are kept."""
    mints.remove(vault, url)


@routes.get("/v1/ecash/balance", scope="owner", passive=True)
def show_balance(vault: Vault) -> list[Balance]:
    """Show the ecash held, by mint and currency."""
    return purse.balances(vault)


@routes.get("/v1/ecash/withdrawals", scope="owner", passive=True)
def list_withdrawals(vault: Vault) -> list[Withdrawal]:
    """List withdrawals with their tokens, the latest first."""
    return withdrawals.show_all(vault)


@routes.post("/v1/ecash/withdrawals/token", scope="owner")
def withdraw_token(vault: Vault, body: WithdrawToken) -> Withdrawal:
    """Withdraw as a token."""
    held = withdrawals.choose_purse(vault, body.mint, body.currency)
    return withdrawals.as_token(vault, held, body.amount)


@routes.post("/v1/ecash/quotes", scope="owner")
def quote_invoice(vault: Vault, body: QuoteInvoice) -> InvoiceQuote:
    """Ask a mint what paying a Lightning invoice would cost."""
    held = withdrawals.choose_purse(vault, body.mint, body.currency)
    return lightning.quote_invoice(vault, held, body.invoice)


@routes.post("/v1/ecash/withdrawals/lightning", scope="owner")
def withdraw_to_invoice(vault: Vault, body: InvoiceQuote) -> Withdrawal:
    """Pay a Lightning invoice. The body is the quote, as it was returned."""
    return lightning.pay_invoice(vault, body)


@routes.post("/v1/ecash/recover", scope="owner")
def recover_ecash(vault: Vault, body: Recover) -> Recovery:
    """Finish interrupted payments and withdrawals."""
    return recovery.recover(vault, check=body.check)
