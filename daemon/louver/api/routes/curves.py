"""The trade-off between privacy and money."""

from louver.api.routing import Routes
from louver.vault import Vault
from louver.wallet.pricing import curves
from louver.wallet.pricing.curves import Curve

routes = Routes()


@routes.get("/v1/profiles/{name}/curve", scope="owner")
def show_curve(vault: Vault, name: str, thresholds: bool = True) -> Curve:
    """Show what each price would give away, and where categories start and finish disclosing."""
    return curves.curve(vault, name, thresholds=thresholds)
