"""Each system's way of starting a program at login."""

import sys
from pathlib import Path

from louver.system.managers.launchd import Launchd
from louver.system.managers.manager import Manager
from louver.system.managers.systemd import Systemd
from louver.system.managers.task_scheduler import TaskScheduler

_BY_PLATFORM: dict[str, type[Manager]] = {"darwin": Launchd, "win32": TaskScheduler}


def manager_for(home: Path) -> Manager:
    return _BY_PLATFORM.get(sys.platform, Systemd)(home)
