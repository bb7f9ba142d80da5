"""What a reader is given."""

from dataclasses import dataclass
from pathlib import Path


@dataclass(frozen=True)
class Source:
    """A file or folder to import."""

    path: Path
    head: bytes
    """The start of the file, by which its format is told. Empty for a folder."""
