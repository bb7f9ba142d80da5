"""Decide whether a stored item moves, now that the lists have changed and its text is gone."""

from louver.categories.rules import pages, payments
from louver.categories.taxonomy import SENSITIVE, UNKNOWN, Clue, Placement


def better(clue: Clue, stored: Placement, by_name: Placement, *, was_listed: bool) -> Placement:
    """The placement to keep, given the one that the item's name has now.

    `was_listed` says that some of the item is stored in the category that its name has now.
    """
    if stored.basis in ("name", "tool"):
        return by_name
    is_listed = by_name.basis in ("name", "tool")
    if is_listed and clue.kind == "site" and (by_name.basis == "tool" or by_name.may_be_sensitive):
        return by_name  # No title can overrule these.
    if stored.basis == "content" or (stored.category in SENSITIVE and not by_name.may_be_sensitive):
        return stored  # A title, a memo or a code decided, or may have.
    if stored.basis == "guess":
        return by_name if is_listed else stored
    return _from_format_1(clue, stored, by_name, was_listed=was_listed)


def _from_format_1(
    clue: Clue, stored: Placement, by_name: Placement, *, was_listed: bool
) -> Placement:
    """That format did not store why an item has its category."""
    if by_name.basis == "content":
        return stored._replace(basis="content")
    if by_name.basis != "guess":
        is_section = was_listed and clue.kind == "site" and by_name.category in pages.GENERAL
        if is_section and stored.category not in (by_name.category, UNKNOWN):
            return stored._replace(basis="content")
        return by_name
    if stored.category == UNKNOWN or (
        by_name.may_be_sensitive and stored.category not in SENSITIVE
    ):
        return by_name
    is_bank_talk = clue.kind == "merchant" and stored.category == "finance"
    if is_bank_talk and not payments.shows_finance(clue.name):
        return by_name
    return stored._replace(basis="guess")
