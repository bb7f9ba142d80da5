"""A broker's messages, passed on by a client that vouches for their origin."""

from typing import Annotated

from msgspec import Meta, Struct

from louver.api.routing import Routes
from louver.vault import Vault
from louver.wallet import relay
from louver_protocol import RateCard, Release, Status

routes = Routes()


class _FromSite(Struct, forbid_unknown_fields=True):
    origin: Annotated[str, Meta(description="As the browser reports it, never as a page claims.")]


class CardRequest(_FromSite):
    profile: str | None = None


class NewOffer(_FromSite):
    offer: Annotated[str, Meta(description="The signed offer, a compact JWS.")]


class AboutOffer(_FromSite):
    offer: Annotated[str, Meta(description="The offer's id.")]


@routes.post("/v1/relay/card", scope="relay")
def relay_card(vault: Vault, body: CardRequest) -> RateCard:
    """Ask for a rate card."""
    return relay.rate_card(vault, body.origin, body.profile)


@routes.post("/v1/relay/offer", scope="relay")
def relay_offer(vault: Vault, body: NewOffer) -> Status:
    """Make an offer."""
    return relay.receive_offer(vault, body.origin, body.offer)


@routes.post("/v1/relay/status", scope="relay")
def relay_status(vault: Vault, body: AboutOffer) -> Status:
    """Ask where an offer stands."""
    return relay.status(vault, body.origin, body.offer)


@routes.post("/v1/relay/release", scope="relay")
def relay_release(vault: Vault, body: AboutOffer) -> Release:
    """Collect the sealed release of a paid offer."""
    return relay.release(vault, body.origin, body.offer)
