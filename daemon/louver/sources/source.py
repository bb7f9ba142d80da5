"""What a reader is, and what it is given."""

from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple

from louver.sources.events import Events

if TYPE_CHECKING:  # That package's readers import this module.
    from louver.sources.statements.options import Options

Progress = Callable[[str, float | None], None]
"""Called with the stage of an import, and the share of that stage that is done, if known."""


def quietly(stage: str, done: float | None) -> None:
    """A `Progress` that reports nothing."""


@dataclass(frozen=True)
class Source:
    """A file or folder to import."""

    path: Path
    head: bytes
    """The start of the file, from which its format is detected. Empty for a folder."""
    options: "Options"
    """The owner's options for reading a statement."""
    progress: Progress = quietly


class Reader(NamedTuple):
    reads: str
    """The files that it takes, in words that follow "Louver reads"."""
    recognises: Callable[[Source], bool]
    read: Callable[[Source], Events]
