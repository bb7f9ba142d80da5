"""Check a statement's payees as a whole, whatever its format."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from functools import lru_cache

from louver import steps
from louver.categories.rules.merchants import merchant_of
from louver.sources.statements import faults
from louver.sources.statements.notes import Notes
from louver.sources.statements.payees import is_stock
from louver.sources.statements.signs import is_known_merchant

SAMPLE = 200
"""How many purchases are enough for the checks."""

_MOST_WORDS = 8
_WORD = re.compile(r"[^\s:;]+[\s:;]+")
_REFERENCE = re.compile(r"(?<!\S)[^\s\d]*+\d\S*+")

Lead = tuple[str, ...]
"""The first words of a text, with 0 for each word that has a digit."""


class Leads:
    """The words that this bank writes before a payee's name, such as "card purchase at".

    They need not be listed. They show by coming before several well-known merchants.
    """

    def __init__(self, names: Sequence[str]) -> None:
        rests: defaultdict[Lead, set[str]] = defaultdict(set)
        for name in set(names):
            if not _is_known(name):
                for lead, rest in _splits(name):
                    rests[lead].add(rest)
        self._leads = {lead for lead, each in rests.items() if _has_known_merchants(each)}

    def removed_from(self, name: str) -> str:
        if not self._leads:
            return name
        rests = [rest for lead, rest in _splits(name) if lead in self._leads]
        if not rests or _is_known(name):
            return name
        # The longest lead is removed, unless it would take a name such as 7-ELEVEN for a number.
        rest = next(filter(_is_known, reversed(rests)), rests[-1])
        return name if is_stock(rest) else rest


def note_doubts(names: Sequence[str], notes: Notes, *, has_other_columns: bool) -> None:
    """Say so if the purchases' names do not look like merchants."""
    if len(names) < 2:
        return
    other_column = steps.give(steps.columns(payee=""), when="If another column names them")
    step = other_column if has_other_columns else None
    nameless = [name for name in names if is_stock(name)]
    if len(nameless) * 2 > len(names):
        example = f", only a text such as {faults.shown(nameless[0])}" if nameless[0] else ""
        notes.doubt(f"Most purchases have no payee{example}.", step)
        return
    merchants = [merchant_of(name) for name in names]
    [(usual, count)] = Counter(merchants).most_common(1)
    pairs = zip(names, merchants, strict=True)
    texts = {_REFERENCE.sub("", name) for name, merchant in pairs if merchant == usual}
    if count * 3 > len(names) * 2 and len(texts) > 2 and not is_known_merchant(usual):
        notes.doubt(
            f"Most purchases were taken to be from {faults.shown(usual)}, though their texts "
            "differ.",
            step,
        )


def _splits(name: str) -> Iterator[tuple[Lead, str]]:
    """Each way to split a text into its first words and the rest, the fewest words first."""
    lead: Lead = ()
    end = 0
    while len(lead) < _MOST_WORDS and (word := _WORD.match(name, end)):
        end = word.end()
        lead += (_REFERENCE.sub("0", word[0]).strip().upper(),)
        yield lead, name[end:]


def _has_known_merchants(names: set[str]) -> bool:
    if len(names) < 2:
        return False
    return len({merchant_of(name) for name in names if _is_known(name)}) > 1


@lru_cache(maxsize=4096)
def _is_known(name: str) -> bool:
    return is_known_merchant(merchant_of(name))
