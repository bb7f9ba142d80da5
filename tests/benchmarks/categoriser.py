"""How often the categoriser is right, and how long it takes over a large history.

The public labels are read from the folder `labels` in the one that LOUVER_SHARED names.
"""

import os
import random
import time
from pathlib import Path
from urllib.parse import urlsplit

from louver.categories import Clue, categorise
from tests.benchmarks import history
from tests.benchmarks.measuring import duration, print_table, print_targets
from tests.categories import scoring

_PAGES, _SITES = 200_000, 20_000


def accuracy(title, rows_of):
    scores = {kind: scoring.score(kind, rows_of(kind)) for kind in scoring.LEAST_RIGHT}
    print_table(
        title,
        ("Kind", "Rows", "Right", "Right when it answers", "Ordinary called sensitive"),
        (
            (kind, rows, *(f"{share:.1%}" for share in rest))
            for kind, (rows, *rest) in scores.items()
        ),
    )
    return scores


def accuracy_targets(scores):
    for kind, (_, right, precision, alarms) in scores.items():
        least, sure, most = (
            scoring.LEAST_RIGHT[kind],
            scoring.LEAST_PRECISION,
            scoring.MOST_FALSE_ALARMS,
        )
        yield f"{kind}: right on {least:.0%}", f"{right:.1%}", right >= least
        yield f"{kind}: {sure:.0%} of answers right", f"{precision:.1%}", precision >= sure
        yield f"{kind}: at most {most:.0%} called sensitive", f"{alarms:.1%}", alarms <= most


def speed():
    clues = [
        Clue("search" if "/search?" in url else "site", urlsplit(url).hostname, title)
        for url, title in history._pages(random.Random(0), _PAGES, _SITES)
    ]
    start = time.process_time()
    categorise(clues)
    taken = time.process_time() - start
    print(f"\n{_PAGES:,} pages on {_SITES:,} sites take {duration(taken)} of CPU, once loaded.")


def main():
    accuracy("Our held-out rows (model-labelled)", scoring.held_out)
    if shared := os.environ.get("LOUVER_SHARED"):
        labels = Path(shared, "labels")
        scores = accuracy("Public labels", lambda kind: scoring.labelled(labels / f"{kind}.tsv"))
        print_targets(accuracy_targets(scores))
    else:
        print("\nLOUVER_SHARED is not set, so the public labels were not measured.")
    speed()


if __name__ == "__main__":
    main()
