"""What the service managers have in common."""

import hashlib
import os
import subprocess
from abc import ABC, abstractmethod
from pathlib import Path

from louver.errors import Unavailable
from louver.system import limits

LOG = "daemon.log"
"""In the wallet's folder, on systems that keep no journal."""


class Manager(ABC):
    """The service of one wallet. Its name comes from the folder, so each wallet can have one."""

    title: str
    waits_for_exit = False
    """Whether the daemon has ended by the time that `stop` returns."""

    def __init__(self, home: Path) -> None:
        self.home = home
        self.name = f"louver-{hashlib.sha256(os.fsencode(home.resolve())).hexdigest()[:8]}"

    @property
    @abstractmethod
    def file(self) -> Path:
        """Where the definition is kept."""

    @property
    def log(self) -> str:
        """Where the owner finds what the daemon printed."""
        return str(self.home / LOG)

    @abstractmethod
    def definition(self, command: list[str]) -> bytes:
        """The content of `file`."""

    @abstractmethod
    def reachable(self) -> bool:
        """Whether the manager runs for this user."""

    @abstractmethod
    def enabled(self) -> bool:
        """Whether the manager knows the service, and will start it."""

    @abstractmethod
    def start(self) -> None:
        """Run what `file` defines, now and at every login."""

    @abstractmethod
    def stop(self) -> None:
        """Undo `start`, or as much of it as was done."""


def run(*command: str) -> str:
    """Run one of the service manager's tools, and return its output."""
    try:
        result = subprocess.run(  # noqa: S603
            command,
            stdin=subprocess.DEVNULL,
            capture_output=True,
            text=True,
            errors="replace",
            timeout=limits.MANAGER_SECONDS,
        )
    except (OSError, subprocess.TimeoutExpired) as error:
        cause = str(error)
    else:
        if result.returncode == 0:
            return result.stdout
        cause = " ".join(result.stderr.split()) or f"exit status {result.returncode}"
    raise Unavailable(
        "service_manager_failed",
        f"`{' '.join(command)}` failed: {cause.rstrip('.')}.",
        "Fix that and try again, or run `louver serve` yourself.",
    )


def succeeds(*command: str) -> bool:
    try:
        run(*command)
    except Unavailable:
        return False
    return True
