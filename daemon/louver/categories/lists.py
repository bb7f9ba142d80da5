"""Read the lists in `data/`: a `[category]` heading, then its entries between commas."""

from functools import cache
from importlib import resources
from typing import Final

from louver.categories.taxonomy import CATEGORIES, UNKNOWN

# The heading for sites that cover any subject.
ANY: Final = "any"

DATA: Final = resources.files(__package__) / "data"


@cache
def load(name: str) -> dict[str, str]:
    """The category of each entry in the list with this name."""
    return parse((DATA / f"{name}.txt").read_text("utf-8"))


def parse(text: str) -> dict[str, str]:
    """The category of each entry. A mistake in a list raises, before it affects a profile."""
    entries: dict[str, str] = {}
    category = None
    for line in map(str.strip, text.splitlines()):
        if line.startswith("["):
            category = line.strip("[]")
            if category not in (*CATEGORIES, ANY, UNKNOWN):
                raise ValueError(f"{line} is not a category")
        elif not line.startswith("#"):
            for entry in filter(None, map(str.strip, line.split(","))):
                if category is None:
                    raise ValueError(f"{entry} comes before any category")
                if entry in entries:
                    raise ValueError(f"{entry} is listed twice")
                entries[entry] = category
    return entries
