"""Profiles, their prices, quotes and curves."""

from typing import Annotated

from msgspec import Meta, Struct

from louver.api.routing import Routes
from louver.categories import ProfileKind
from louver.categories.initial import InitialProfile, initial_profiles
from louver.vault import Vault
from louver.wallet.imports import editions
from louver.wallet.money import Amount, parse_amount
from louver.wallet.pricing import curves, quotes
from louver.wallet.pricing.curves import Curve
from louver.wallet.pricing.shapes import Quote
from louver.wallet.profiles import (
    by_hand,
    groups,
    precision,
    privacy_functions,
    profiles,
    rates,
    stand_ins,
)
from louver.wallet.profiles.by_hand import ByHand
from louver.wallet.profiles.rates import RateChange
from louver.wallet.selling import knowledge, overview
from louver.wallet.selling.overview import ProfileView
from louver.wallet.selling.sites import owners_origin
from louver_protocol.wallet_side import Categories

routes = Routes()


class SetInitial(Struct, forbid_unknown_fields=True):
    initial: str | dict[str, float]


class SetRisk(Struct, forbid_unknown_fields=True):
    risk: str
    covariance: list[list[float]] | None = None


class SetPrecision(Struct, forbid_unknown_fields=True):
    precision: Annotated[
        float | None, Meta(description="In per cent: 0.1, 0.5, 1 or 2. Null sells exact shares.")
    ]


class SetGroups(Struct, forbid_unknown_fields=True):
    groups: dict[str, list[str]]
    rest: str | None = None


class QuoteRequest(Struct, forbid_unknown_fields=True):
    amount: Amount
    preview: RateChange | None = None
    only: Annotated[Categories | None, Meta(description="For a named sale: its categories.")] = None
    origin: str | None = None
    """The buyer, whose other sales then count. Without it, the buyer is a new one."""


@routes.get("/v1/profiles", scope="owner")
def list_profiles(vault: Vault) -> list[ProfileView]:
    """List the profiles."""
    return overview.show_all(vault)


@routes.get("/v1/profiles/{name}", scope="owner")
def show_profile(vault: Vault, name: str) -> ProfileView:
    """Show the edition of a profile that is on sale."""
    return overview.show(vault, name)


@routes.put("/v1/profiles/{name}", scope="owner")
def set_profile(vault: Vault, name: str, body: ByHand) -> ProfileView:
    """Enter a profile by hand."""
    by_hand.set_by_hand(vault, name, body)
    return overview.show(vault, name)


@routes.delete("/v1/profiles/{name}", scope="owner")
def delete_profile(vault: Vault, name: str) -> None:
    """Remove a profile and what was imported into it. Its `undelivered` offers still deliver."""
    profiles.delete(vault, name)


@routes.post("/v1/profiles/{name}/refresh", scope="owner")
def refresh_profile(vault: Vault, name: str) -> ProfileView:
    """Put everything imported so far on sale."""
    editions.refresh(vault, name)
    return overview.show(vault, name)


@routes.patch("/v1/profiles/{name}/rates", scope="owner")
def change_rates(vault: Vault, name: str, body: RateChange) -> ProfileView:
    """Price or withhold categories."""
    rates.change(vault, name, body)
    return overview.show(vault, name)


@routes.put("/v1/profiles/{name}/initial", scope="owner")
def set_initial(vault: Vault, name: str, body: SetInitial) -> ProfileView:
    """Choose the initial profile, which is what a broker would see without paying."""
    stand_ins.set_initial(vault, name, body.initial)
    return overview.show(vault, name)


@routes.put("/v1/profiles/{name}/risk", scope="owner")
def set_risk(vault: Vault, name: str, body: SetRisk) -> ProfileView:
    """Choose the privacy function."""
    privacy_functions.set_risk(vault, name, body.risk, body.covariance)
    return overview.show(vault, name)


@routes.put("/v1/profiles/{name}/precision", scope="owner")
def set_precision(vault: Vault, name: str, body: SetPrecision) -> ProfileView:
    """Choose the step to which shares are rounded before they are sold."""
    precision.set_precision(vault, name, body.precision)
    return overview.show(vault, name)


@routes.put("/v1/profiles/{name}/groups", scope="owner")
def set_groups(vault: Vault, name: str, body: SetGroups) -> ProfileView:
    """Replace the groups in which categories are sold. `rest` is a group for all others."""
    groups.set_groups(vault, name, body.groups, body.rest)
    return overview.show(vault, name)


@routes.get("/v1/initial-profiles", scope="owner")
def list_initial_profiles(kind: ProfileKind = "browsing") -> list[InitialProfile]:
    """List the initial profiles that come with Louver."""
    return initial_profiles(kind)


@routes.get("/v1/profiles/{name}/curve", scope="owner")
def show_curve(vault: Vault, name: str, thresholds: bool = True) -> Curve:
    """Show what each price would give away, and where categories start and finish disclosing."""
    return curves.curve(vault, name, thresholds=thresholds)


@routes.post("/v1/profiles/{name}/quote", scope="owner")
def quote(vault: Vault, name: str, body: QuoteRequest) -> Quote:
    """Show what an offer of this amount would give away, at present or `preview` rates."""
    past = None if body.origin is None else knowledge.past(vault, owners_origin(body.origin), name)
    return quotes.quote(vault, name, body.amount, body.preview, body.only, past)


@routes.command
def quote_decimal(vault: Vault, name: str, amount: str, only: list[str] | None) -> Quote:
    """Quote an amount such as "1.50", in the profile's currency."""
    money = parse_amount(amount, overview.show(vault, name).currency)
    return quotes.quote(vault, name, money, only=only)
