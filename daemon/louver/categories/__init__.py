"""The categories of interest, and the rules that place a site, search or merchant in one."""

from louver.categories.categoriser import categorise, classify, item_name, likely_categories, place
from louver.categories.taxonomy import (
    CATEGORIES,
    SENSITIVE,
    UNKNOWN,
    Clue,
    ClueKind,
    Placement,
    ProfileKind,
    TextKind,
)

__all__ = [
    "CATEGORIES",
    "SENSITIVE",
    "UNKNOWN",
    "Clue",
    "ClueKind",
    "Placement",
    "ProfileKind",
    "TextKind",
    "categorise",
    "classify",
    "item_name",
    "likely_categories",
    "place",
]
