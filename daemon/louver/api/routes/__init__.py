"""Every route of the local API."""

from louver.api.routes import clients, imports, ledger, offers, profiles, relay, session, sites
from louver.api.routing import Routes

ROUTES: list[Routes] = [
    module.routes for module in (session, clients, relay, offers, sites, profiles, imports, ledger)
]
