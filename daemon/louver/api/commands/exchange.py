"""A broker's calls, made by the owner with files. So the errors advise the owner."""

from collections.abc import Iterator
from contextlib import contextmanager

from louver.errors import Invalid
from louver.vault import Vault
from louver.wallet.broker import door
from louver.wallet.desk import VaultDesk
from louver.wallet.selling import inbox
from louver.wallet.selling.sites import owners_origin
from louver_protocol import ProtocolError, RateCard, Release, Status
from louver_protocol.wallet_side import read_payment

_RETRY = "Nothing is lost. Run this again later, with the same token."
_ADVICE = {
    "site_not_allowed": "Allow it with `louver sites allow ORIGIN`.",
    "key_changed": "See the new key with `louver sites list`.",
    "unknown_profile": "See yours with `louver profile list`.",
    "named_sales_off": "Turn them on with `louver rates set NAME --named`.",
    "not_paid": "Once the money has arrived, run `louver offers confirm ID`.",
    "mint_unavailable": _RETRY,
    "payment_pending": _RETRY,
}


@contextmanager
def _advising_the_owner() -> Iterator[None]:
    try:
        yield
    except ProtocolError as error:
        advice = _ADVICE.get(error.code, f"Tell the broker: {error.advice}")
        raise Invalid(error.code, error.message, advice) from None


@_advising_the_owner()
def card(vault: Vault, origin: str, profile: str | None, only: list[str] | None) -> RateCard:
    return door.rate_card(VaultDesk(vault), owners_origin(origin), profile, only)


@_advising_the_owner()
def offer(vault: Vault, origin: str, signed: str) -> Status:
    return door.receive_offer(VaultDesk(vault), owners_origin(origin), signed)


@_advising_the_owner()
def status(vault: Vault, prefix: str) -> Status:
    found = inbox.find(vault, prefix)
    return door.status(VaultDesk(vault), found.origin, found.id)


@_advising_the_owner()
def pay(vault: Vault, prefix: str, text: str) -> Status:
    """`text` is a payment message, or a bare Cashu token."""
    found = inbox.find(vault, prefix)
    payment = read_payment(text) if text.startswith("{") else None
    if payment and payment.offer != found.id:
        raise ProtocolError("not_awaiting_payment", f"It is for offer {payment.offer}.")
    return door.pay(VaultDesk(vault), found.origin, found.id, payment.token if payment else text)


@_advising_the_owner()
def release(vault: Vault, prefix: str) -> Release:
    found = inbox.find(vault, prefix)
    return door.release(VaultDesk(vault), found.origin, found.id)
