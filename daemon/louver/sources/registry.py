"""Detect a file's format from its content, never its name, and call that format's reader."""

import os
import re
import stat
import sys
from pathlib import Path

from louver.errors import Invalid, NotFound, Unavailable
from louver.sources import exports, history, statements
from louver.sources.browsers import FILE_NAMES
from louver.sources.events import Events
from louver.sources.limits import HEAD_BYTES
from louver.sources.options import Options
from louver.sources.source import Progress, Reader, Source, quietly
from louver.sources.text import encodings

# A daemon that starts at login is not the terminal's child, so it does not share its permissions.
_SAFARI_ADVICE = (
    "macOS protects Safari's history. Import the zip that Safari writes with File > Export "
    "Browsing Data. Or give Full Disk Access in System Settings > Privacy & Security: to your "
    "terminal if you started Louver there, and to {python} if it starts at login."
)
_EMPTY = re.compile(rb"\s*+(?:\[\s*+\]|\{\s*+\})?\s*+")

# The first reader to recognise a file gets it, so formats with a signature come first.
READERS = (
    Reader(history.READS, history.recognises, history.read),
    statements.ORDERS,
    Reader(exports.READS, exports.recognises, exports.read),
    *statements.READERS,
)


def locate(path: Path) -> Path:
    """The history file in a browser's profile folder. Any other path is returned unchanged."""
    inside = (path / name for name in FILE_NAMES)
    # Unlike Path.is_file, this never raises, so that `read` can explain the error.
    return next((file for file in inside if os.path.isfile(file)), path)  # noqa: PTH113


def read(
    path: Path,
    options: Options | None = None,
    progress: Progress = quietly,
    content: bytes | None = None,
) -> Events:
    """The events in a file. The file, and the folder that holds it, are left as they are.

    With `content`, the path is only a name for messages, and the disk is not used.
    """
    progress("Reading", None)
    try:
        if content is None:
            path = locate(path)
        head = _head(path) if content is None else content[:HEAD_BYTES]
        source = Source(path, head, options or Options(), progress, content)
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
            _SAFARI_ADVICE.format(python=os.path.realpath(sys.executable))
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
    is_empty = _EMPTY.fullmatch(encodings.narrowed(source.head))
    fault = "is empty" if is_empty else "is not in a format that Louver knows"
    return Invalid(
        "unknown_format",
        f"{str(source.path)!r} {fault}.",
        f"Louver reads {'; '.join(reader.reads for reader in READERS)}.",
    )
