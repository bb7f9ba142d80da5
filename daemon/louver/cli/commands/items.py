"""`louver items`."""

from typing import get_args

import click

from louver.api.routes import items as api
from louver.categories import ClueKind
from louver.cli.shared import wallet
from louver.cli.shared.options import json_option
from louver.cli.shared.output import percent, print_notice, print_result, table
from louver.cli.shared.profile_text import remind_to_refresh
from louver.wallet.imports.corrections import Correction
from louver.wallet.imports.items import Item, Share
from louver.wallet.imports.review import ReviewItem
from louver.wallet.imports.totals import IGNORED
from louver_common.terminal import print_json

_profile = click.argument("profile")
_name = click.argument("name")
_kind = click.option(
    "--kind",
    type=click.Choice(get_args(ClueKind)),
    help="Say `search` to mean the searches at a site, and not its pages.",
)
_only = click.option(
    "--only",
    metavar="CATEGORY",
    help="Only the part that Louver had put in this category. `doubtful` is the part that may be "
    "sensitive, and `ordinary` is the part that neither is nor may be.",
)


@click.group()
def items() -> None:
    """See the sites or merchants behind a category, and correct them."""


@items.command()
@_profile
@json_option
def coverage(profile: str, as_json: bool) -> None:
    """Show how much was imported into each category, and how much has no category."""
    found = wallet.call(api.show_coverage, profile)
    if as_json:
        print_json(found)
        return
    if found.coverage is None:
        print_result(f"{profile} has no visits or purchases to count.")
        return
    every = [*found.categories, found.tools]
    shares = sorted((share for share in every if share.events), key=lambda share: -share.share)
    table(
        ["Category", *_headings(spending=bool(found.currency))],
        [(share.category, *_cells(share)) for share in shares],
    )
    tools = ", not counting tools" if found.tools.events else ""
    print_result(
        f"{percent(found.coverage)} has a category{tools}. "
        f"For the rest, run `louver items review {profile}`."
    )


@items.command()
@_profile
@click.option("--limit", type=click.IntRange(1), default=20, help="How many to show (20).")
@json_option
def review(profile: str, limit: int, as_json: bool) -> None:
    """List the heaviest items that are unknown, guessed or may be sensitive."""
    found = wallet.call(api.review_items, profile, limit)
    if as_json:
        print_json(found)
        return
    if not found.items:
        print_result("Nothing to review.")
        return
    rows = [
        (
            _display_name(one.kind, one.name),
            *_cells(one)[-2:],
            f"maybe {one.likely[0]}" if one.reason == "sensitive" else one.reason,
            ", ".join(one.likely),
            one.only,
        )
        for one in found.items
    ]
    sizes = _headings(spending=bool(found.items[0].spent))[-2:]
    table(["Name", *sizes, "Why", "Likely", "Part"], rows)
    if found.total > limit:
        print_notice(f"These are the first {limit} of {found.total}. `--limit` shows more.")
    print_notice(f"To place one, run `louver items move {profile} NAME CATEGORY --only PART`.")


@items.command("list")
@_profile
@click.argument("category", required=False)
@click.option("--search", default="", metavar="TEXT", help="Only names that contain this.")
@click.option("--limit", type=click.IntRange(1), default=50, help="How many to show (50).")
@json_option
def list_(profile: str, category: str | None, search: str, limit: int, as_json: bool) -> None:
    """List what is in CATEGORY, and why. It may also be a group, `unknown`, `tool` or `ignored`."""
    found = wallet.call(api.list_items, profile, category, search, limit)
    if as_json:
        print_json(found)
        return
    if not found.items:
        print_result("No items.")
        return
    rows = [
        (_display_name(item.kind, item.name), item.category, *_cells(item), item.why)
        for item in found.items
    ]
    table(["Name", "Category", *_headings(spending=bool(found.items[0].spent)), "Why"], rows)
    if found.total > limit:
        print_notice(f"These are the first {limit} of {found.total}. `--limit` shows more.")


@items.command()
@_profile
@_name
@click.argument("category")
@_kind
@_only
@json_option
def move(
    profile: str, name: str, category: str, kind: ClueKind | None, only: str | None, as_json: bool
) -> None:
    """Put a site or merchant in another category, in later imports too."""
    made = wallet.call(api.correct_item, profile, api.Correct(name, category, kind, only))
    if as_json:
        print_json(made)
        return
    print_result(f"{_subject(made)}: now {made.category}.")
    remind_to_refresh(profile)


@items.command()
@_profile
@_name
@_kind
@_only
@json_option
@click.pass_context
def ignore(context: click.Context, /, **arguments: object) -> None:
    """Leave a site or merchant out of the profile, in later imports too."""
    context.invoke(move, category=IGNORED, **arguments)


@items.command()
@_profile
@_name
@_kind
@_only
@json_option
def undo(profile: str, name: str, kind: ClueKind | None, only: str | None, as_json: bool) -> None:
    """Undo your corrections of a site or merchant."""
    undone = wallet.call(api.undo_correction, profile, name, kind, only)
    if as_json:
        print_json(undone)
        return
    for correction in undone:
        print_result(f"{_subject(correction)}: categorised automatically again.")
    remind_to_refresh(profile)


@items.command()
@_profile
@json_option
def corrections(profile: str, as_json: bool) -> None:
    """List your corrections."""
    made = wallet.call(api.list_corrections, profile)
    if as_json:
        print_json(made)
        return
    rows = [(_subject(correction), correction.category) for correction in made]
    table(["Name", "Category"], rows) if rows else print_result("No corrections.")


def _display_name(kind: ClueKind, name: str) -> str:
    return f"{name} (searches)" if kind == "search" else name


def _subject(correction: Correction) -> str:
    called = _display_name(correction.kind, correction.name)
    return f"{called}, where it was {correction.only}" if correction.only else called


def _headings(*, spending: bool) -> list[str]:
    return [">Purchases", ">Spent", ">Share"] if spending else [">Count", ">Share"]


def _cells(row: Share | Item | ReviewItem) -> list[object]:
    return [row.events, *([row.spent] if row.spent else []), percent(row.share)]
