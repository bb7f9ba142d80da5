"""Score the categoriser on labelled rows."""

from pathlib import Path
from typing import NamedTuple

from louver.categories import SENSITIVE, UNKNOWN, classify, lists

# The kind of text in each file of public labels.
KIND_OF = {
    "search": "search",
    "merchant": "merchant",
    "site": "site",
    "chain": "merchant",
    "sensitive_site": "site",
    "sensitive_search": "search",
}
LEAST_RIGHT = {"search": 0.45, "merchant": 0.40, "site": 0.40, "chain": 0.52}
LEAST_PRECISION = {"search": 0.70, "merchant": 0.70, "site": 0.70, "chain": 0.80}
MOST_FALSE_ALARMS = 0.03
MOST_FOR_SALE = {"sensitive_site": 0.06, "sensitive_search": 0.01}


class Score(NamedTuple):
    rows: int
    right: float
    """The share of all rows that were answered rightly. `unknown` is a miss."""
    precision: float
    """The share of the answers given that were right."""
    false_alarms: float
    """The share of the rows with no sensitive category that were given one."""
    for_sale: float
    """The share of the rows with only sensitive categories that were given an ordinary one."""


def score(kind, rows):
    """`rows` pairs each text with the categories that count as right."""
    answers = classify(kind, [text for text, _ in rows])
    pairs = [(answer, wanted) for answer, (_, wanted) in zip(answers, rows, strict=True)]
    given = [answer in wanted for answer, wanted in pairs if answer != UNKNOWN]
    alarms = [answer in SENSITIVE for answer, wanted in pairs if not wanted & SENSITIVE]
    sold = [answer not in (*SENSITIVE, UNKNOWN) for answer, wanted in pairs if wanted <= SENSITIVE]
    return Score(len(rows), sum(given) / len(rows), *map(_share, (given, alarms, sold)))


def _share(flags):
    return sum(flags) / len(flags) if flags else 0.0


def on_public_labels(folder, name):
    return score(KIND_OF[name], labelled(folder / f"{name}.tsv"))


def targets(name, found):
    """Each target for one file of labels: what is asked, what was found, and whether it is met."""
    if most := MOST_FOR_SALE.get(name):
        yield f"at most {most:.0%} called ordinary", found.for_sale, found.for_sale <= most
        return
    least, sure, most = LEAST_RIGHT[name], LEAST_PRECISION[name], MOST_FALSE_ALARMS
    yield f"right on {least:.0%}", found.right, found.right >= least
    yield f"{sure:.0%} of answers right", found.precision, found.precision >= sure
    yield f"at most {most:.0%} called sensitive", found.false_alarms, found.false_alarms <= most


def held_out(kind):
    """Our own rows. Those under [unknown] have no right answer."""
    listed = lists.parse((Path(__file__).parent / "held_out" / f"{kind}.txt").read_text("utf-8"))
    return [(text, {category}) for text, category in listed.items()]


def labelled(path):
    """The rows of a table with a header, a text, and its categories."""
    rows = (line.split("\t") for line in path.read_text("utf-8").rstrip("\n").split("\n")[1:])
    return [(text, set(categories.split("|"))) for text, categories in rows]
