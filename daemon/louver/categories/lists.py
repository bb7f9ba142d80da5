"""Read the lists in `data/`: a `[category]` heading, then its entries between white space."""

from functools import cache
from importlib import resources

from louver.categories.taxonomy import CATEGORIES, UNKNOWN


@cache
def load(name: str) -> dict[str, str]:
    """The category of each entry in the list with this name."""
    return parse((resources.files(__package__) / "data" / f"{name}.txt").read_text("utf-8"))


def parse(text: str) -> dict[str, str]:
    """The category of each entry. A slip in a list stops here, before it skews a profile."""
    entries: dict[str, str] = {}
    category = None
    for line in text.splitlines():
        for word in line.partition("#")[0].split():
            if word.startswith("["):
                category = word.strip("[]")
                if category not in (*CATEGORIES, UNKNOWN):
                    raise ValueError(f"{word} is not a category")
            elif category is None:
                raise ValueError(f"{word} comes before any category")
            elif word in entries:
                raise ValueError(f"{word} is listed twice")
            else:
                entries[word] = category
    return entries
