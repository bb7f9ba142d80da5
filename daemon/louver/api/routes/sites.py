"""Which brokers get an answer. An origin goes in the body or the query, as it has slashes."""

from typing import Literal

from msgspec import Struct

from louver.api.routing import Routes
from louver.vault import Vault
from louver.wallet import acceptances
from louver.wallet.selling import sites
from louver.wallet.selling.sites import Site

routes = Routes()


class SetAccess(Struct, forbid_unknown_fields=True):
    origin: str
    access: Literal["allowed", "blocked"]


class TrustKey(Struct, forbid_unknown_fields=True):
    origin: str
    key: str


@routes.get("/v1/sites", scope="owner", passive=True)
def list_sites(vault: Vault) -> list[Site]:
    """List the sites that the wallet knows."""
    return sites.show_all(vault)


@routes.put("/v1/sites", scope="owner")
def set_site_access(vault: Vault, body: SetAccess) -> Site:
    """Allow or block a site. Blocking ends its unpaid offers, unless their ecash is at the mint."""
    return acceptances.set_site_access(vault, body.origin, body.access)


@routes.delete("/v1/sites", scope="owner")
def forget_site(vault: Vault, origin: str) -> None:
    """Forget a site and its pinned key. Its offers end as when it is blocked."""
    acceptances.forget_site(vault, origin)


@routes.post("/v1/sites/key", scope="owner")
def trust_site_key(vault: Vault, body: TrustKey) -> Site:
    """Trust a site's new signing key."""
    return sites.trust_key(vault, body.origin, body.key)
