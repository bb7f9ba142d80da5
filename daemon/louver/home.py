"""Where the wallet's files live."""

import os
from pathlib import Path

import platformdirs

DAEMON_LOCK = "daemon.lock"
"""Held by the daemon that serves a wallet, and by any work that must not run beside a daemon."""


def wallet_home() -> Path:
    """The folder that `LOUVER_HOME` names, or else this user's data folder."""
    if chosen := os.environ.get("LOUVER_HOME"):
        return Path(chosen).expanduser().absolute()
    return platformdirs.user_data_path("louver", appauthor=False)
