"""A launchd agent, on macOS."""

import os
import plistlib
import sys
from pathlib import Path

from louver.system.managers.manager import Manager, run, succeeds


class Launchd(Manager):
    title = "launchd"

    @property
    def file(self) -> Path:
        return Path.home() / "Library" / "LaunchAgents" / f"{self.name}.plist"

    def definition(self, command: list[str]) -> bytes:
        return plistlib.dumps(
            {
                "Label": self.name,
                "ProgramArguments": command,
                "RunAtLoad": True,
                # launchd retries for ever, so restart only after a crash, not for a busy port.
                "KeepAlive": {"Crashed": True},
                "StandardErrorPath": self.log,
                "Umask": 0o077,
            }
        )

    def reachable(self) -> bool:
        return succeeds("launchctl", "print", _domain())

    def enabled(self) -> bool:
        return succeeds("launchctl", "print", self._target)

    def start(self) -> None:
        run("launchctl", "enable", self._target)
        run("launchctl", "bootstrap", _domain(), str(self.file))

    def stop(self) -> None:
        succeeds("launchctl", "bootout", self._target)

    @property
    def _target(self) -> str:
        return f"{_domain()}/{self.name}"


def _domain() -> str:
    if sys.platform == "win32":
        raise NotImplementedError("Windows has no launchd.")
    return f"gui/{os.getuid()}"
