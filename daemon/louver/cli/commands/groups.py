"""`louver groups`."""

import click

from louver.api.routes.profiles import SetGroups, set_groups
from louver.categories import SENSITIVE
from louver.cli.shared import wallet
from louver.cli.shared.options import json_option
from louver.cli.shared.profile_text import print_profile
from louver.errors import Invalid


@click.group()
def groups() -> None:
    """Sell several categories as one. What is not for sale stays so inside its group."""


@groups.command("set")
@click.argument("name")
@click.argument("settings", nargs=-1, required=True, metavar="GROUP=CATEGORY,CATEGORY...")
@click.option("--rest", metavar="GROUP", help="A group for all remaining categories.")
@json_option
def set_(name: str, settings: tuple[str, ...], rest: str | None, as_json: bool) -> None:
    """Replace the groups of profile NAME.

    \b
    louver groups set browsing fun=games,sports,entertainment
    louver groups set browsing sensitive --rest other

    `sensitive` alone stands for the six sensitive categories.
    """
    members: dict[str, list[str]] = {}
    for setting in settings:
        group, equals, listed = setting.partition("=")
        if not equals and group != "sensitive":
            advice = "Write GROUP=CATEGORY,CATEGORY, such as fun=games,sports."
            raise Invalid("bad_group", f"{setting!r} is not a valid group.", advice)
        members.setdefault(group, []).extend(listed.split(",") if equals else sorted(SENSITIVE))
    print_profile(wallet.call(set_groups, name, SetGroups(members, rest)), as_json)


@groups.command()
@click.argument("name")
@json_option
def clear(name: str, as_json: bool) -> None:
    """Sell each category of profile NAME by itself again."""
    print_profile(wallet.call(set_groups, name, SetGroups({})), as_json)
