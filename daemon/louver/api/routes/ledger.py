"""What has been sold."""

from typing import Annotated

from msgspec import Meta

from louver.api.routing import Routes
from louver.vault import Vault
from louver.wallet.selling import knowledge, ledger
from louver.wallet.selling.knowledge import Exposure, Knowledge
from louver.wallet.selling.ledger import Earned, Entry, Period, add_up

routes = Routes()


@routes.get("/v1/ledger", scope="owner")
def list_sales(
    vault: Vault,
    origin: str | None = None,
    before: Annotated[int, Meta(ge=0, le=2**53)] | None = None,
    limit: Annotated[int, Meta(ge=1, le=200)] = 20,
) -> list[Entry]:
    """List sales, the latest first. `before` is an entry's number."""
    return ledger.entries(vault, origin=origin, before=before, limit=limit)


@routes.get("/v1/exposure", scope="owner")
def list_exposure(vault: Vault, origin: str | None = None) -> list[Exposure]:
    """Show what each broker, and all of them together, have been shown."""
    return knowledge.by_edition(vault, origin)


@routes.get("/v1/knowledge", scope="owner")
def list_knowledge(vault: Vault, origin: str | None = None) -> list[Knowledge]:
    """Show what each broker, and all of them together, know of each category."""
    return knowledge.show(vault, origin)


@routes.get("/v1/earnings", scope="owner")
def list_earnings(vault: Vault, period: Period = "month") -> list[Earned]:
    """Add up what was paid, by period and broker."""
    return add_up(vault, period)
