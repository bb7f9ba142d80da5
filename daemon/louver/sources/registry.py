"""Detect a file's format from its content, never its name, and call that format's reader."""

import os
import stat
from pathlib import Path

from louver.errors import Invalid, NotFound, Unavailable
from louver.sources import exports, history, statements
from louver.sources.browsers import FILE_NAMES
from louver.sources.events import Events
from louver.sources.limits import HEAD_BYTES
from louver.sources.source import Progress, Reader, Source, quietly
from louver.sources.statements.options import Options

_SAFARI_ADVICE = (
    "macOS protects Safari's history. Give your terminal Full Disk Access in System Settings, or "
    "import the zip that Safari writes with File > Export Browsing Data."
)

# The first reader to recognise a file gets it, so formats with a signature come first.
READERS = (
    Reader(history.READS, history.recognises, history.read),
    Reader(exports.READS, exports.recognises, exports.read),
    *statements.READERS,
)


def locate(path: Path) -> Path:
    """The history file in a browser's profile folder. Any other path is returned unchanged."""
    inside = (path / name for name in FILE_NAMES)
    # Unlike Path.is_file, this never raises, so that `read` can explain the error.
    return next((file for file in inside if os.path.isfile(file)), path)  # noqa: PTH113


def read(path: Path, options: Options | None = None, progress: Progress = quietly) -> Events:
    """The events in a file. The file, and the folder that holds it, are left as they are."""
    path = locate(path)
    progress("Reading", None)
    try:
        source = Source(path, _head(path), options or Options(), progress)
        for reader in READERS:
            if reader.recognises(source):
                return reader.read(source)
    except (FileNotFoundError, NotADirectoryError) as error:
        raise NotFound(
            "file_not_found", f"There is no file at {str(path)!r}.", "Check the path."
        ) from error
    except OSError as error:
        raise Unavailable(
            "file_unreadable",
            f"{str(path)!r} cannot be read: {error.strerror}.",
            _SAFARI_ADVICE
            if isinstance(error, PermissionError) and path.name == "History.db"
            else "Check its permissions, and close any program that has it open.",
        ) from error
    raise _not_recognised(source)


def _head(path: Path) -> bytes:
    mode = path.stat().st_mode
    if stat.S_ISDIR(mode):
        return b""
    if not stat.S_ISREG(mode):
        raise Invalid(
            "not_a_file", f"{str(path)!r} is a pipe or a device.", "Give an ordinary file."
        )
    with path.open("rb") as file:
        return file.read(HEAD_BYTES)


def _not_recognised(source: Source) -> Invalid:
    fault = "is not in a format that Louver knows" if source.head else "is empty"
    return Invalid(
        "unknown_format",
        f"{str(source.path)!r} {fault}.",
        f"Louver reads {'; '.join(reader.reads for reader in READERS)}.",
    )
