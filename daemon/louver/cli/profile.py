"""`louver profile`."""

import re
from typing import BinaryIO, cast

import click

from louver.categories import ProfileKind
from louver.categories.initial import initial_profiles
from louver.cli.inputs import input_file, read_json
from louver.cli.output import json_option, percent, print_json, say, table, tell, when
from louver.cli.passphrase import open_vault
from louver.wallet import editions, overview, preferences, profiles
from louver.wallet.money import format_amount, format_number
from louver.wallet.overview import ProfileView

_BY_HAND = '{"actual": {"health": 62, "other": 38}, "initial": {"health": 26, "other": 74}}'


def print_profile(view: ProfileView, as_json: bool) -> None:
    if as_json:
        print_json(view)
        return
    say(f"{view.name}, edition {view.edition} of {when(view.frozen_at)}")
    say(f"Initial profile: {view.initial_name}. Privacy function: {view.risk}.")
    say()
    columns = zip(view.categories, view.actual, view.initial, view.rates, strict=True)
    table(
        ["Category", ">Actual", ">Initial", f">Rate, {view.currency}"],
        (
            (name, percent(q), percent(p), format_number(rate, view.currency) if rate else "never")
            for name, q, p, rate in columns
        ),
    )
    say()
    for group, members in view.groups.items():
        say(f"{group}: {', '.join(members)}")
    say(f"Full price: {format_amount(view.full_price, view.currency)}")
    if view.coverage is not None:
        say(f"Coverage: {percent(view.coverage)} of what you imported has a category.")
    for warning in view.warnings:
        say(f"Warning: {warning}")
    if not view.current:
        say(f"Newer data is not on sale until you run `louver profile refresh {view.name}`.")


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
        say("No profiles yet. Make one with `louver import`.")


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
    entered = read_json(file, editions.ByHand, _BY_HAND)
    with open_vault() as vault:
        editions.set_by_hand(vault, name, entered)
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
    """Choose what NAME shows for no money.

    CHOICE is crowd (hide among everyone), a persona (pass as another group), uniform, or a JSON
    file of weights by category. `louver profile initials` lists the names.
    """
    chosen: str | dict[str, float] = choice
    if choice == "-" or not re.fullmatch(r"[\w-]+", choice):
        with click.open_file(choice, "rb") as file:
            chosen = read_json(
                cast(BinaryIO, file), dict[str, float], '{"health": 26, "other": 74}'
            )
    with open_vault() as vault:
        preferences.set_initial(vault, name, chosen)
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
    tell(f"Deleted {name}.")
