"""What the benchmarks share: timing, tables, and the verdict on a target."""

import math
import time
from collections.abc import Callable, Iterable, Sequence


def best_time(
    work: Callable[[], object],
    runs: int = 5,
    at_least: float = 0.0,
    clock: Callable[[], float] = time.perf_counter,
) -> float:
    """The seconds that the quickest run takes, since other load can only add time.

    It runs `runs` times, and then on until `at_least` seconds have passed in all.
    """
    best, done, began = math.inf, 0, time.perf_counter()
    while done < runs or time.perf_counter() - began < at_least:
        start = clock()
        work()
        best, done = min(best, clock() - start), done + 1
    return best


def duration(seconds: float) -> str:
    """Three digits, in the unit that suits them."""
    for unit, size in (("µs", 1e-6), ("ms", 1e-3)):
        if seconds < 999.5 * size:
            return f"{seconds / size:.3g} {unit}"
    return f"{seconds:.3g} s"


def verdict(met: bool) -> str:
    return "met" if met else "missed"


def print_table(title: str, header: Sequence[str], rows: Iterable[Sequence[object]]) -> None:
    """Print a Markdown table whose columns also line up in a terminal."""
    lines = [[str(cell) for cell in row] for row in (header, *rows)]
    widths = [max(map(len, column)) for column in zip(*lines, strict=True)]
    lines.insert(1, ["-" * width for width in widths])
    print(f"\n## {title}\n")
    for line in lines:
        print("|", " | ".join(map(str.ljust, line, widths)), "|", flush=True)


def print_targets(targets: Iterable[tuple[str, str, bool]]) -> None:
    """Print each target, what was measured, and whether that meets it."""
    rows = [(target, measured, verdict(met)) for target, measured, met in targets]
    print_table("Targets", ("Target", "Measured", "Verdict"), rows)
