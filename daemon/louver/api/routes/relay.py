"""A broker's messages, forwarded by a client that has checked their origin."""

from typing import Annotated, Literal

from msgspec import Meta, Struct

from louver.api.daemon.session import Session
from louver.api.daemon.throttles import MintLanes
from louver.api.routing import Routes
from louver.vault import Vault
from louver.wallet.broker import door
from louver.wallet.desk import VaultDesk
from louver_protocol import RateCard, Release, Status
from louver_protocol.wallet_side import Categories

routes = Routes()
_lanes = MintLanes()


class _FromSite(Struct, forbid_unknown_fields=True):
    origin: Annotated[str, Meta(description="As the browser reports it, never as a page claims.")]


class CardRequest(_FromSite):
    profile: str | None = None
    only: Annotated[Categories | None, Meta(description="For a named sale: its categories.")] = None


class NewOffer(_FromSite):
    offer: Annotated[str, Meta(description="The signed offer, a compact JWS.")]


class AboutOffer(_FromSite):
    offer: Annotated[str, Meta(description="The offer's id.")]


@routes.post("/v1/relay/card", scope="relay")
def relay_card(vault: Vault, body: CardRequest) -> RateCard:
    """Ask for a rate card."""
    return door.rate_card(VaultDesk(vault), body.origin, body.profile, body.only)


@routes.post("/v1/relay/offer", scope="relay")
def relay_offer(vault: Vault, body: NewOffer) -> Status:
    """Make an offer."""
    return door.receive_offer(VaultDesk(vault), body.origin, body.offer)


@routes.post("/v1/relay/status", scope="relay")
def relay_status(vault: Vault, body: AboutOffer) -> Status:
    """Get the state of an offer."""
    return door.status(VaultDesk(vault), body.origin, body.offer)


@routes.post("/v1/relay/release", scope="relay")
def relay_release(vault: Vault, body: AboutOffer) -> Release:
    """Collect the sealed release of a paid offer."""
    return door.release(VaultDesk(vault), body.origin, body.offer)


class PayOffer(AboutOffer):
    token: Annotated[str, Meta(description="A Cashu token that covers the amount and the fee.")]
    version: Literal[1] = 1


@routes.post("/v1/relay/pay", scope="relay")
async def relay_pay(session: Session, vault: Vault, body: PayOffer) -> Status:
    """Pay an accepted offer with ecash. Sending the same token again is harmless."""
    desk = VaultDesk(vault)
    async with session.relay_lane.turn():
        checked = await session.threads.run(
            door.check_payment, desk, body.origin, body.offer, body.token
        )
    if isinstance(checked, Status):
        return checked
    return await _lanes.run(checked.mint, lambda: door.take_payment(desk, checked))


@routes.command
def card_for_file(
    vault: Vault, origin: str, profile: str | None, only: list[str] | None
) -> RateCard:
    """As `relay_card`, but the owner has typed the names, which may have any length."""
    return door.rate_card(VaultDesk(vault), origin, profile, only)


@routes.command
def pay_from_file(vault: Vault, body: AboutOffer, text: str) -> Status:
    return door.pay(VaultDesk(vault), body.origin, body.offer, text)
