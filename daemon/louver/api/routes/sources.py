"""What was imported. None of these routes changes the edition on sale."""

from datetime import date

from msgspec import Struct

from louver.api.routing import Caller, Routes
from louver.vault import Vault
from louver.wallet.imports import currencies, sources
from louver.wallet.imports.currencies import Currencies
from louver.wallet.imports.sources import Source

routes = Routes()


class SetDates(Struct, forbid_unknown_fields=True):
    """The first and the last day that count, in UTC. Null is no limit."""

    since: date | None = None
    until: date | None = None


class SetFollowed(Struct, forbid_unknown_fields=True):
    followed: bool


class SetSpendingCurrency(Struct, forbid_unknown_fields=True):
    currency: str | None = None
    unnamed: str | None = None
    """The currency of statements that do not state a currency."""


@routes.get("/v1/sources", scope="owner", passive=True)
def list_sources(vault: Vault) -> list[Source]:
    """List the files that were imported."""
    return sources.show_all(vault)


@routes.post("/v1/sources/update", scope="owner", passive=True)
async def update_sources(caller: Caller) -> None:
    """Start to bring the followed browsers up to date, if the wallet is unlocked."""
    caller.wake_follower()


@routes.put("/v1/sources/{source}/dates", scope="owner")
def limit_source(vault: Vault, source: int, body: SetDates) -> Source:
    """Count only some days of a source."""
    return sources.limit(vault, source, body.since, body.until)


@routes.put("/v1/sources/{source}/followed", scope="owner")
def follow_source(vault: Vault, caller: Caller, source: int, body: SetFollowed) -> Source:
    """Keep a browser's history up to date, or stop that."""
    changed = sources.follow(vault, source, followed=body.followed)
    if body.followed:
        caller.wake_follower()
    return changed


@routes.delete("/v1/sources/{source}", scope="owner")
def forget_source(vault: Vault, source: int) -> Source:
    """Erase a source, and the events that no other source contains."""
    return sources.forget(vault, source)


@routes.get("/v1/profiles/{name}/spending-currency", scope="owner", passive=True)
def show_spending_currency(vault: Vault, name: str) -> Currencies:
    """Show which currency a spending profile counts, and what it leaves out."""
    return currencies.show(vault, name)


@routes.put("/v1/profiles/{name}/spending-currency", scope="owner")
def set_spending_currency(vault: Vault, name: str, body: SetSpendingCurrency) -> Currencies:
    """Choose the currency that a spending profile counts."""
    return currencies.choose(vault, name, body.currency, body.unnamed)
