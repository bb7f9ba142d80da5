"""What a reader is, and what it is given."""

from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple

from louver.sources.events import Events

if TYPE_CHECKING:  # That package's readers import this module.
    from louver.sources.statements.options import Options

Progress = Callable[[str, float | None], None]
"""Is told the stage of an import, and the share of that stage that is done, if it is known."""


def quietly(stage: str, done: float | None) -> None:
    """The `Progress` of an import that nobody watches."""


@dataclass(frozen=True)
class Source:
    """A file or folder to import."""

    path: Path
    head: bytes
    """The start of the file, by which its format is told. Empty for a folder."""
    options: "Options"
    """What the owner has settled about a statement."""
    progress: Progress = quietly


class Reader(NamedTuple):
    reads: str
    """The files that it takes, in words that follow "Louver reads"."""
    recognises: Callable[[Source], bool]
    read: Callable[[Source], Events]
