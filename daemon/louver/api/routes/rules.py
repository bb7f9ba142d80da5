"""Automatic answers to offers."""

from louver.api.routing import Routes
from louver.vault import Vault
from louver.wallet.selling import rules
from louver.wallet.selling.rules import Rule, Terms

routes = Routes()


@routes.get("/v1/rules", scope="owner")
def list_rules(vault: Vault) -> list[Rule]:
    """List the automatic rules. A new wallet has none."""
    return rules.show_all(vault)


@routes.post("/v1/rules", scope="owner")
def add_rule(vault: Vault, body: Terms) -> Rule:
    """Add a rule, for offers that arrive from now on."""
    return rules.add(vault, body)


@routes.post("/v1/rules/{rule}/resume", scope="owner")
def resume_rule(vault: Vault, rule: int) -> Rule:
    """Agree to a paused rule under the terms as they are now."""
    return rules.resume(vault, rule)


@routes.delete("/v1/rules/{rule}", scope="owner")
def remove_rule(vault: Vault, rule: int) -> None:
    """Remove a rule."""
    rules.remove(vault, rule)
