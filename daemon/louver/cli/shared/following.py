"""Telling the daemon that a browser is now followed."""

from louver.cli.shared.output import print_notice
from louver.errors import LouverError
from louver.home import wallet_home


def wake_daemon() -> None:
    """Tell the daemon to check for followed browsers. While it has none, it never checks."""
    from louver.api.client import running_daemon

    try:
        if daemon := running_daemon(wallet_home()):
            daemon.call("POST", "/v1/sources/update")
        else:
            print_notice(
                "It is kept up to date while the daemon runs and is unlocked. Run `louver start`."
            )
    except LouverError as error:
        print_notice(f"{error.message} It will begin to follow when it is next unlocked.")
