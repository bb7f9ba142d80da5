"""`louver`, in a process that has been altered first: `altered ALTERATION,... ARGUMENT...`.

An alteration is one of the functions here. It finds the test's files beside the wallet's folder.
"""

import os
import sys
import time
from functools import wraps
from pathlib import Path

from louver.cli import main
from louver.vault import CHEAP_COST, migrations, slots
from louver.wallet.imports import importing


def _beside_wallet(name):
    return Path(os.environ["LOUVER_HOME"]).with_name(name)


def cheap_passphrases():
    slots.DEFAULT_COST = CHEAP_COST


def shifted_clock():
    """The file "offset" holds the seconds that are added to the true time."""
    true_time, offset = time.time, _beside_wallet("offset")
    time.time = lambda: true_time() + int(offset.read_text())


def stalled_imports():
    """An import makes the file "storing" just before its commit, and never goes on."""
    add = importing.add_scans

    @wraps(add)
    def add_and_wait(vault, *args, **options):
        with vault.transaction():
            add(vault, *args, **options)
            _beside_wallet("storing").touch()
            while True:
                time.sleep(0.01)

    importing.add_scans = add_and_wait


def rebuild_ballast(db):
    """A step that cannot be taken twice, or in part, unnoticed."""
    db.execute("CREATE TABLE rebuilt (steps INTEGER, filling BLOB)")
    db.execute("INSERT INTO rebuilt SELECT steps + 1, filling FROM ballast")
    db.execute("DROP TABLE ballast")
    db.execute("ALTER TABLE rebuilt RENAME TO ballast")


def two_more_formats():
    migrations.STEPS = [*migrations.STEPS, rebuild_ballast, rebuild_ballast]


def no_connections():
    def refuse(event, _):
        if event in ("socket.connect", "socket.getaddrinfo", "socket.gethostbyname"):
            raise RuntimeError("The daemon tried to reach out.")

    sys.addaudithook(refuse)


if __name__ == "__main__":
    for alteration in sys.argv[1].split(","):
        globals()[alteration]()
    main(sys.argv[2:], "louver")
