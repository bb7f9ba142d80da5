"""The browser profiles on this computer, which can be offered for import."""

from msgspec import Struct

from louver.sources import installed
from louver.wallet.imports.source_table import path_text


class BrowserProfile(Struct):
    browser: str
    name: str
    path: str
    """The path of the history file to import."""
    size: int
    used: int
    """When the history was last written, in seconds since 1970."""


def find() -> list[BrowserProfile]:
    """The most recently used comes first."""
    return [
        BrowserProfile(
            found.browser,
            found.name.encode(errors="replace").decode(),
            path_text(found.path),
            found.size,
            found.used,
        )
        for found in installed.find()
    ]
