"""How often the categoriser is right, and how long it takes over a large history.

The public labels are read from the folder `labels` in the one that LOUVER_SHARED names.
"""

import os
import random
import time
from pathlib import Path
from typing import get_args
from urllib.parse import urlsplit

from louver.categories import Clue, TextKind, categorise
from tests.benchmarks import history
from tests.benchmarks.measuring import duration, print_table, print_targets
from tests.categories import scoring

_PAGES, _SITES = 200_000, 20_000


def print_scores(title, scores):
    print_table(
        title,
        (
            *("Labels", "Rows", "Right", "Right when it answers"),
            *("Ordinary called sensitive", "Sensitive called ordinary"),
        ),
        (
            (name, rows, *(f"{share:.1%}" for share in rest))
            for name, (rows, *rest) in scores.items()
        ),
    )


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
    own = {kind: scoring.score(kind, scoring.held_out(kind)) for kind in get_args(TextKind)}
    print_scores("Our held-out rows (model-labelled)", own)
    if shared := os.environ.get("LOUVER_SHARED"):
        labels = Path(shared, "labels")
        scores = {name: scoring.on_public_labels(labels, name) for name in scoring.KIND_OF}
        print_scores("Public labels", scores)
        print_targets(
            (f"{name}: {asked}", f"{share:.1%}", is_met)
            for name, found in scores.items()
            for asked, share, is_met in scoring.targets(name, found)
        )
    else:
        print("\nLOUVER_SHARED is not set, so the public labels were not measured.")
    speed()


if __name__ == "__main__":
    main()
