"""Score the categoriser on labelled rows."""

from pathlib import Path
from typing import NamedTuple

from louver.categories import SENSITIVE, UNKNOWN, classify, lists

LEAST_RIGHT = {"search": 0.45, "merchant": 0.40, "site": 0.40}
LEAST_PRECISION = 0.70
MOST_FALSE_ALARMS = 0.03


class Score(NamedTuple):
    rows: int
    right: float
    """The share of all rows that were answered rightly. `unknown` is a miss."""
    precision: float
    """The share of the answers given that were right."""
    false_alarms: float
    """The share of the rows with no sensitive category that were given one."""


def score(kind, rows):
    """`rows` pairs each text with the categories that count as right."""
    answers = classify(kind, [text for text, _ in rows])
    pairs = [(answer, wanted) for answer, (_, wanted) in zip(answers, rows, strict=True)]
    given = [answer in wanted for answer, wanted in pairs if answer != UNKNOWN]
    ordinary = [answer in SENSITIVE for answer, wanted in pairs if not wanted & SENSITIVE]
    return Score(
        len(rows), sum(given) / len(rows), sum(given) / len(given), sum(ordinary) / len(ordinary)
    )


def held_out(kind):
    """Our own rows. Those under [unknown] have no right answer."""
    listed = lists.parse((Path(__file__).parent / "held_out" / f"{kind}.txt").read_text("utf-8"))
    return [(text, {category}) for text, category in listed.items()]


def labelled(path):
    """The rows of a table with a header, a text, and its categories."""
    rows = (line.split("\t") for line in path.read_text("utf-8").rstrip("\n").split("\n")[1:])
    return [(text, set(categories.split("|"))) for text, categories in rows]
