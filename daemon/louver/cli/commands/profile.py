"""`louver profile`."""

import re
from typing import BinaryIO, cast

import click

from louver.categories import ProfileKind
from louver.categories.initial import initial_profiles
from louver.cli.shared.inputs import input_file, read_json
from louver.cli.shared.output import (
    json_option,
    print_json,
    print_notice,
    print_result,
    table,
)
from louver.cli.shared.passphrase import open_vault
from louver.cli.shared.profile_text import print_profile
from louver.wallet.imports import editions, overview
from louver.wallet.money import format_amount
from louver.wallet.profiles import by_hand, profiles, stand_ins

_BY_HAND = '{"actual": {"health": 62, "other": 38}, "initial": {"health": 26, "other": 74}}'


@click.group()
def profile() -> None:
    """Show, enter and refresh profiles."""


@profile.command("list")
@json_option
def list_(as_json: bool) -> None:
    """List the profiles."""
    with open_vault() as vault:
        views = overview.show_all(vault)
    if as_json:
        print_json(views)
    elif views:
        table(
            ["Profile", "Kind", ">Edition", "Risk", ">Full price"],
            (
                (v.name, v.kind, v.edition, v.risk, format_amount(v.full_price, v.currency))
                for v in views
            ),
        )
    else:
        print_result("No profiles yet. Make one with `louver import`.")


@profile.command()
@click.argument("name")
@json_option
def show(name: str, as_json: bool) -> None:
    """Show the edition of NAME that is on sale."""
    with open_vault() as vault:
        print_profile(overview.show(vault, name), as_json)


@profile.command("set")
@click.argument("name")
@click.argument("file", type=input_file)
@json_option
def set_(name: str, file: BinaryIO, as_json: bool) -> None:
    """Enter a profile by hand. Weights are normalised, and nothing starts withheld.

    \b
    FILE: {"actual": {"health": 62, "other": 38}, "initial": {"health": 26, "other": 74}}
    """
    entered = read_json(file, by_hand.ByHand, _BY_HAND)
    with open_vault() as vault:
        by_hand.set_by_hand(vault, name, entered)
        print_profile(overview.show(vault, name), as_json)


@profile.command()
@click.argument("name")
@json_option
def refresh(name: str, as_json: bool) -> None:
    """Put everything imported so far on sale, as a new edition."""
    with open_vault() as vault:
        editions.refresh(vault, name)
        print_profile(overview.show(vault, name), as_json)


@profile.command()
@click.argument("name")
@click.argument("choice")
@json_option
def initial(name: str, choice: str, as_json: bool) -> None:
    """Choose the initial profile of NAME, which is what a broker would see without paying.

    CHOICE is crowd (look like everyone), a persona (look like another group), uniform, or a JSON
    file of weights by category. `louver profile initials` lists the names.
    """
    chosen: str | dict[str, float] = choice
    if choice == "-" or not re.fullmatch(r"[\w-]+", choice):
        with click.open_file(choice, "rb") as file:
            chosen = read_json(
                cast(BinaryIO, file), dict[str, float], '{"health": 26, "other": 74}'
            )
    with open_vault() as vault:
        stand_ins.set_initial(vault, name, chosen)
        print_profile(overview.show(vault, name), as_json)


@profile.command()
@click.option("--kind", type=click.Choice(["browsing", "spending"]), default="browsing")
@json_option
def initials(kind: ProfileKind, as_json: bool) -> None:
    """List the initial profiles that come with Louver."""
    listed = initial_profiles(kind)
    if as_json:
        print_json(listed)
    else:
        rows = ((one.name, "yes" if one.estimated else "no", one.description) for one in listed)
        table(["Name", "Estimated", "Description"], rows)


@profile.command()
@click.argument("name")
@click.confirmation_option(prompt="Delete this profile and all that was imported into it?")
def delete(name: str) -> None:
    """Delete a profile. Its sales stay in the ledger."""
    with open_vault() as vault:
        profiles.delete(vault, name)
    print_notice(f"Deleted {name}.")
