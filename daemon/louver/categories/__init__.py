"""The categories of interest, and the rules that place a site, search or merchant in one."""

from louver.categories.categoriser import categorise, classify
from louver.categories.taxonomy import CATEGORIES, SENSITIVE, UNKNOWN, Clue, ClueKind, ProfileKind

__all__ = [
    "CATEGORIES",
    "SENSITIVE",
    "UNKNOWN",
    "Clue",
    "ClueKind",
    "ProfileKind",
    "categorise",
    "classify",
]
