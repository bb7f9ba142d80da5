"""How an import scales: `python -m tests.benchmarks.imports`, on Linux or macOS.

An import is the whole `louver import FILE` into a new wallet: it starts Python, unlocks, reads,
categorises and stores. A bare scan fetches rows through Python's `sqlite3` and drops them, in a
process that is already running. It is timed in both of the ways that one could mean it.
"""

import json
import os
import shutil
import sqlite3
import subprocess
import sys
import tempfile
import time
from collections import deque
from concurrent.futures import ProcessPoolExecutor
from contextlib import closing
from pathlib import Path

from tests.benchmarks import history
from tests.benchmarks.measuring import best_time, duration, print_table, print_targets
from tests.support.daemons import LOUVER, Owner

SIZES = TINY, SMALL, LARGE = 1_000, 100_000, 1_000_000
RUNS = 2
SCANS = {
    "each visit with its URL and title": [
        "SELECT urls.url, title, visit_time, transition"
        " FROM visits JOIN urls ON urls.id = visits.url"
    ],
    "the two tables, not joined": [
        "SELECT url, visit_time, transition FROM visits",
        "SELECT id, url, title FROM urls",
    ],
}


def scan(path, queries):
    with closing(sqlite3.connect(path)) as db:
        db.execute("PRAGMA cache_size = -100000")  # so that the join reads no page twice
        for query in queries:
            deque(db.execute(query), maxlen=0)


def import_once(path, visits):
    """The seconds and the peak megabytes of one import."""
    owner = Owner(path.parent / "owner")
    owner.run("init")
    start = time.perf_counter()
    command = [*LOUVER, "import", path, "--json"]
    with subprocess.Popen(
        command, env=owner.env, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL
    ) as process:
        output = process.stdout.read()
        *_, usage = os.wait4(process.pid, 0)
    seconds = time.perf_counter() - start
    imported = json.loads(output)
    assert imported["file"]["read"] == visits
    assert imported["added"] == imported["file"]["counted"] > 0.9 * visits
    shutil.rmtree(owner.folder)
    return seconds, usage.ru_maxrss * (1 if sys.platform == "darwin" else 1024) / 1e6


def measure(path, visits):
    # A child's peak memory starts from its parent's, so what is large is done elsewhere.
    with ProcessPoolExecutor(1) as elsewhere:
        elsewhere.submit(history.write, path, visits).result()
    seconds, megabytes = zip(*(import_once(path, visits) for _ in range(RUNS)), strict=True)
    return min(seconds), max(megabytes)


def main():
    with tempfile.TemporaryDirectory() as folder:
        taken = {visits: measure(Path(folder, str(visits)), visits) for visits in SIZES}
        scans = {
            name: best_time(lambda queries=queries: scan(Path(folder, str(LARGE)), queries), RUNS)
            for name, queries in SCANS.items()
        }
    print_table(
        "Importing a history",
        ("Visits", "URLs", "Sites", "Time", "Peak memory"),
        [
            (f"{n:,}", f"{n // 5:,}", f"{n // 50:,}", duration(seconds), f"{megabytes:.0f} MB")
            for n, (seconds, megabytes) in taken.items()
        ],
    )
    seconds, megabytes = taken[LARGE]
    growth = seconds / taken[SMALL][0]
    # Starting up costs the same for any history, which flatters the growth.
    start = taken[TINY][0]
    beyond = (seconds - start) / (taken[SMALL][0] - start)
    print(f"\nLess the time of {TINY:,} visits, ten times the visits cost {beyond:.1f}×.")
    print_targets(
        [
            *(
                (
                    f"At most 10× a bare scan of {name}",
                    f"{seconds / bare:.1f}× {duration(bare)}",
                    seconds <= 10 * bare,
                )
                for name, bare in scans.items()
            ),
            ("Under 500 MB", f"{megabytes:.0f} MB", megabytes < 500),
            ("Ten times the visits cost at most 12×", f"{growth:.1f}×", growth <= 12),
        ]
    )


if __name__ == "__main__":
    main()
