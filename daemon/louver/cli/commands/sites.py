"""`louver sites`."""

import click

from louver.api.routes import sites as api
from louver.cli.shared import wallet
from louver.cli.shared.options import json_option
from louver.cli.shared.output import print_notice, print_result, table
from louver.wallet.selling.sites import Site
from louver_common.terminal import print_json, when

_origin = click.argument("origin")
_OFFERS_END = (
    "Its undecided offers are declined, and its accepted, unpaid sales are stopped, unless its "
    "ecash is already at the mint. What it has paid for is still delivered. If it has already "
    "sent money outside the wallet, send that back, or run `louver offers confirm`."
)


@click.group()
def sites() -> None:
    """Choose which buyers get an answer. A site that you have not allowed gets none."""


@sites.command("list")
@json_option
def list_(as_json: bool) -> None:
    """List the sites that have asked, and your answers."""
    listed = wallet.call(api.list_sites)
    if as_json:
        print_json(listed)
        return
    rows = [(site.origin, site.access, when(site.first_seen), site.key or "") for site in listed]
    table(["Site", "Access", "First seen", "Key"], rows) if rows else print_result("No sites.")
    for site in listed:
        if site.new_key:
            print_result(f"{site.origin} has signed with a new key. If the buyer confirms it, run:")
            print_result(f"  louver sites trust-key {site.origin} --key={site.new_key}")


@sites.command()
@_origin
@json_option
def allow(origin: str, as_json: bool) -> None:
    """Let a site see your rate card and make offers."""
    _report(wallet.call(api.set_site_access, api.SetAccess(origin, "allowed")), as_json)


@sites.command(epilog=_OFFERS_END)
@_origin
@json_option
def block(origin: str, as_json: bool) -> None:
    """Take no more offers from a site, and end those that it has not paid for."""
    _report(wallet.call(api.set_site_access, api.SetAccess(origin, "blocked")), as_json)
    print_notice(_OFFERS_END)


@sites.command("trust-key")
@_origin
@click.option("--key", required=True, help="The new key, from `louver sites list`.")
@json_option
def trust_key(origin: str, key: str, as_json: bool) -> None:
    """Trust a site's new signing key."""
    site = wallet.call(api.trust_site_key, api.TrustKey(origin, key))
    print_json(site) if as_json else print_result(f"{site.origin} is now pinned to the new key.")


@sites.command(epilog=_OFFERS_END)
@_origin
def forget(origin: str) -> None:
    """Forget a site's access and key. Its offers stay in the ledger, and its rules stay too."""
    wallet.call(api.forget_site, origin)
    print_notice(f"Forgot {origin}. {_OFFERS_END}")


def _report(site: Site, as_json: bool) -> None:
    print_json(site) if as_json else print_result(f"{site.origin} is {site.access}.")
