"""Read the lists in `data/`: a `[category]` heading, then its entries between commas."""

import hashlib
from functools import cache
from importlib import resources
from importlib.resources.abc import Traversable
from typing import Final

from louver.categories.taxonomy import CATEGORIES, UNKNOWN

# The heading for sites that cover any subject.
ANY: Final = "any"
# The heading for trackers, sign-in hosts, web mail and the like, whose use shows no interest.
TOOL: Final = "tool"

DATA: Final = resources.files(__package__) / "data"


@cache
def load(name: str) -> dict[str, str]:
    """The category of each entry in the list with this name: a file, or a folder of files."""
    files = [DATA / f"{name}.txt"]
    if (folder := DATA / name).is_dir():
        files += sorted(folder.iterdir(), key=lambda file: file.name)
    texts = [f.read_text("utf-8") for f in files if f.name.endswith(".txt") and f.is_file()]
    return parse("\n".join(texts))


def parse(text: str) -> dict[str, str]:
    """The category of each entry. A mistake in a list raises, before it affects a profile."""
    entries: dict[str, str] = {}
    category = None
    for line in map(str.strip, text.splitlines()):
        if line.startswith("["):
            category = line.strip("[]")
            if category not in (*CATEGORIES, ANY, TOOL, UNKNOWN):
                raise ValueError(f"{line} is not a category")
        elif not line.startswith("#"):
            for entry in filter(None, map(str.strip, line.split(","))):
                if category is None:
                    raise ValueError(f"{entry} comes before any category")
                if entry in entries:
                    raise ValueError(f"{entry} is listed twice")
                entries[entry] = category
    return entries


@cache
def digest() -> str:
    """A digest of all the lists and the model, which tells one release's lists from another's."""
    return hashlib.sha256(_contents(DATA)).hexdigest()


def _contents(place: Traversable) -> bytes:
    if place.is_file():
        return place.read_bytes()
    return b"".join(map(_contents, sorted(place.iterdir(), key=lambda part: part.name)))
