"""`louver profile`."""

import re
from typing import BinaryIO, cast, get_args

import click

from louver.api.routes import profiles as api
from louver.categories import ProfileKind
from louver.categories.initial import initial_profiles
from louver.cli.shared import wallet
from louver.cli.shared.inputs import input_file, read_json
from louver.cli.shared.options import json_option
from louver.cli.shared.output import print_notice, print_result, table
from louver.cli.shared.profile_text import print_profile
from louver.wallet.money import format_amount
from louver.wallet.pricing import verdicts
from louver.wallet.profiles.by_hand import ByHand
from louver_common.terminal import print_json

_BY_HAND = '{"actual": {"health": 62, "other": 38}, "initial": {"health": 26, "other": 74}}'


@click.group()
def profile() -> None:
    """Show, enter and refresh profiles."""


@profile.command("list")
@json_option
def list_(as_json: bool) -> None:
    """List the profiles."""
    views = wallet.call(api.list_profiles)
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
    print_profile(wallet.call(api.show_profile, name), as_json)


@profile.command("set")
@click.argument("name")
@click.argument("file", type=input_file)
@json_option
def set_(name: str, file: BinaryIO, as_json: bool) -> None:
    """Enter a profile by hand. Weights are normalised, and everything starts for sale.

    \b
    In FILE, "actual" is yours and "initial" is the stand-in:
    {"actual": {"health": 62, "other": 38},
     "initial": {"health": 26, "other": 74}}
    """
    entered = read_json(file, ByHand, _BY_HAND)
    print_profile(wallet.call(api.set_profile, name, entered), as_json)


@profile.command()
@click.argument("name")
@json_option
def refresh(name: str, as_json: bool) -> None:
    """Put everything imported so far on sale, as a new edition."""
    print_profile(wallet.call(api.refresh_profile, name), as_json)


@profile.command()
@click.argument("name")
@click.argument("choice")
@json_option
def initial(name: str, choice: str, as_json: bool) -> None:
    """Choose the stand-in of NAME, which is what a buyer would see without paying.

    CHOICE is crowd (look like everyone), a persona (look like another group), uniform, or a JSON
    file of weights by category. `louver profile initials` lists the names.
    """
    chosen: str | dict[str, float] = choice
    if choice == "-" or not re.fullmatch(r"[\w-]+", choice):
        with click.open_file(choice, "rb") as file:
            chosen = read_json(
                cast(BinaryIO, file), dict[str, float], '{"health": 26, "other": 74}'
            )
    view = wallet.call(api.set_initial, name, api.SetInitial(chosen))
    print_profile(view, as_json)
    if verdicts.is_persona(view.initial_name):
        print_notice(verdicts.PERSONA_CAUTION)


@profile.command()
@click.argument("name")
@click.argument("step", type=click.Choice(["0.1", "0.5", "1", "2", "exact"]))
@json_option
def precision(name: str, step: str, as_json: bool) -> None:
    """Round the shares of NAME to steps of so many per cent before they are sold.

    An imported profile starts at 1. Only a profile by hand can be exact, and it starts so.
    """
    chosen = api.SetPrecision(None if step == "exact" else float(step))
    print_profile(wallet.call(api.set_precision, name, chosen), as_json)


@profile.command()
@click.option("--kind", type=click.Choice(get_args(ProfileKind)), default="browsing")
@json_option
def initials(kind: ProfileKind, as_json: bool) -> None:
    """List the stand-ins that come with Louver."""
    listed = initial_profiles(kind)
    if as_json:
        print_json(listed)
    else:
        rows = ((one.name, "yes" if one.estimated else "no", one.description) for one in listed)
        table(["Name", "Estimated", "Description"], rows)


@profile.command()
@click.argument("name")
@click.option("--yes", is_flag=True, help="Do not ask.")
def delete(name: str, yes: bool) -> None:
    """Delete a profile. Its sales stay in the ledger.

    Each offer that you accepted keeps a copy of your own shares, until the wallet is erased.
    """
    for offer_id in wallet.call(api.show_profile, name).undelivered:
        print_notice(
            f"Warning: offer {offer_id[:8]} is accepted, and will still deliver its release. "
            f"Until it is paid, `louver offers withdraw {offer_id[:8]}` stops that."
        )
    if not yes:
        click.confirm("Delete this profile and all that was imported into it?", abort=True)
    wallet.call(api.delete_profile, name)
    print_notice(f"Deleted {name}. Offers that you accepted still hold your shares of that time.")
