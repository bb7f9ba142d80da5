"""The file by which the command line finds the running daemon. A killed daemon leaves it behind."""

from pathlib import Path

import msgspec

from louver_common import files

_NAME = "daemon.json"


class Run(msgspec.Struct, frozen=True):
    port: int
    fingerprint: bytes
    token: str  # reaches every route, and is valid only until the daemon stops


def write(home: Path, run: Run) -> None:
    files.write_private(home / _NAME, msgspec.json.encode(run))


def read(home: Path) -> Run | None:
    try:
        return msgspec.json.decode((home / _NAME).read_bytes(), type=Run)
    except (FileNotFoundError, NotADirectoryError, msgspec.DecodeError):
        return None


def remove(home: Path) -> None:
    (home / _NAME).unlink(missing_ok=True)
