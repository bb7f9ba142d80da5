"""What a reader is, and what it is given."""

import io
import time
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from typing import BinaryIO, NamedTuple

from louver.sources.events import Events
from louver.sources.options import Options

Progress = Callable[[str, float | None], None]
"""Called with the stage of an import, and the share of that stage that is done, if known."""


def quietly(stage: str, done: float | None) -> None:
    """A `Progress` that reports nothing."""


@dataclass(frozen=True)
class Source:
    """A file or folder to import. Readers use its methods, because it may not be on disk."""

    path: Path
    """Where it is. For a file in memory, only its name."""
    head: bytes
    """The start of the file, from which its format is detected. Empty for a folder."""
    options: Options
    """The owner's options for reading a statement."""
    progress: Progress = quietly
    content: bytes | None = None
    """The whole file, if it exists only in memory."""

    def open(self) -> BinaryIO:
        return self.path.open("rb") if self.content is None else io.BytesIO(self.content)

    def size(self) -> int:
        return self.path.stat().st_size if self.content is None else len(self.content)

    def saved(self) -> float:
        """When it was last written, in seconds since 1970. For a file in memory, now."""
        return self.path.stat().st_mtime if self.content is None else time.time()

    def is_folder(self) -> bool:
        return self.content is None and self.path.is_dir()


class Reader(NamedTuple):
    reads: str
    """The files that it takes, in words that follow "Louver reads"."""
    recognises: Callable[[Source], bool]
    read: Callable[[Source], Events]
