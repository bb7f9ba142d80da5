"""Find the columns of a history. The cells show what a column can be, and headings break ties."""

import re
from collections.abc import Callable
from typing import NamedTuple

from louver.sources.exports.tables import times
from louver.sources.exports.tables.rows import Table
from louver.sources.text.headings import role_of

_SAMPLE_ROWS = 200
_MOST_COLUMNS = 200
_BETWEEN_WORDS = re.compile(r"(?<=[a-z])(?=[A-Z])|[\W_]+")
_WEB = re.compile(r"(?i)https?://\S")
_ANY_ADDRESS = re.compile(r"(?i)[a-z][a-z+-]{1,30}:\S")
_BARE_ADDRESS = re.compile(r"(?i)(?:[\w-]{1,63}\.){1,8}[a-z]{2,24}(?::\d+)?(?:[/?#]|$)")
_CLOCK = re.compile(r"(?i)\d\d?:\d\d(?::\d\d(?:[.,]\d+)?)?\s?(?:[ap]\.?m\.?)?")
_SIGNED_AMOUNT = re.compile(r"[-+]\d[\d,. ]*[.,]\d\d")

# Patterns for headings, in lower case and with spaces between the words.
_URL = re.compile(r"\b(?:url|uri|link|address|href|page)\b")
_SITE = re.compile(r"\b(?:url|domain|host|hostname|site|website)\b")
_OTHER_URL = re.compile(r"\b(?:refer+er|from|source|opener|favicon|icon|image|logo|thumbnail)\b")
_TIME = re.compile(r"time|date|visit|when|\b(?:dt|ts|at|day)\b")
_NOT_TIME = re.compile(r"\b(?:id|duration|count|transition|hash|spent)\b")
_LAST_CHOICE = re.compile(r"\b(?:first|created|added|modified|updated|end|synced|expires?)\b")
_TITLE = re.compile(
    r"tit(?:le|el|re|olo)|t[ií]tulo|tytuł|заголовок|название|タイトル|标题|제목|^name$"
)
_COUNT = re.compile(r"(?:(?:total |num |number of )?visits|visit ?count|visited count|count|hits)")
_KIND = re.compile(r"(?:page |visit )?transition(?: type)?")
# Beside the time of one visit, a count is the page's, and its other visits have their own rows.
_OF_ONE_VISIT = re.compile(r"visit (?:time|date)")
# The columns of Chromium's table. The sqlite3 program prints no headings unless it is asked to.
_URLS = ("id", "url", "title", "visit count", "typed count", "last visit time", "hidden")
_PASSWORD = re.compile(r"passw")
_PURCHASE = re.compile(r"\b(?:price|amount|currency|payee|merchant)\b")
_MONEY = ("amount", "debit", "credit", "balance")


class Columns(NamedTuple):
    """The index of each column, or None if the table lacks it."""

    url: int
    time: int
    clock: int | None
    """The time of day, if `time` has only the date."""
    title: int | None
    visits: int | None
    kind: int | None
    hidden: int | None
    private: int | None


def find(table: Table) -> Columns | None:
    """The columns, if the table is a history. A statement that links to receipts is not one."""
    sample = Table(table.headings, table.rows[:: len(table.rows) // _SAMPLE_ROWS + 1])
    headings = [heading[:100] for heading in table.headings[:_MOST_COLUMNS]]
    names = [" ".join(_BETWEEN_WORDS.split(heading)).lower().strip() for heading in headings]
    cells = [sample.column(index) for index in range(len(names))]
    if not any(names) and _is_dump_of_urls(cells):
        names[: len(_URLS)] = _URLS
    url = _url_column(names, cells)
    if url is None or any(map(_PASSWORD.search, names)) or _has_money(headings, names, cells):
        return None
    if (time := _time_column(names, cells, url)) is None:
        return None

    def named(matches: Callable[[str], object]) -> int | None:
        return next((index for index, name in enumerate(names) if matches(name)), None)

    clocks = (index for index, column in enumerate(cells) if _share(column, _CLOCK.fullmatch) > 0.5)
    title = named(_TITLE.search)
    kind = named(_KIND.fullmatch)
    # Firefox numbers the kinds differently, so under this heading only words are understood.
    worded = named(lambda name: name == "visit type")
    if kind is None and worded is not None and not _share(cells[worded], str.isdecimal):
        kind = worded
    return Columns(
        url=url,
        time=time,
        clock=next(clocks, None) if _share(cells[time], times.lacks_clock) > 0.5 else None,
        title=_wordiest(cells, {url, time}) if title is None and not any(names) else title,
        visits=None if _OF_ONE_VISIT.fullmatch(names[time]) else named(_COUNT.fullmatch),
        kind=kind,
        hidden=named(lambda name: name == "hidden"),
        private=named(lambda name: name.endswith("incognito")),
    )


def as_url(cell: str) -> str:
    return f"https://{cell}" if not _WEB.match(cell) and _BARE_ADDRESS.match(cell) else cell


def _share(cells: list[str], matches: Callable[[str], object]) -> float:
    return sum(bool(matches(cell)) for cell in cells) / (len(cells) or 1)


def _is_dump_of_urls(cells: list[list[str]]) -> bool:
    if len(cells) < len(_URLS):
        return False
    are_numbers = all(_share(cells[index], str.isdecimal) > 0.8 for index in (0, 3, 4, 5, 6))
    return are_numbers and _share(cells[5], lambda cell: len(cell) == 17) > 0.5


def _url_column(names: list[str], cells: list[list[str]]) -> int | None:
    ranked = []
    for index, (name, column) in enumerate(zip(names, cells, strict=True)):
        whole = _share(column, _WEB.match) > 0 and _share(column, _ANY_ADDRESS.match) >= 0.5
        bare = _SITE.search(name) and _share(column, _BARE_ADDRESS.match) > 0.5
        if (whole or bare) and not _OTHER_URL.search(name):
            ranked.append((not whole, not _URL.search(name), index))
    return min(ranked)[-1] if ranked else None


def _time_column(names: list[str], cells: list[list[str]], url: int) -> int | None:
    """The time of the visit comes before that of the page's last one, and exact before local."""
    ranked = []
    for index, (name, column) in enumerate(zip(names, cells, strict=True)):
        if index == url or _NOT_TIME.search(name):
            continue
        is_named = bool(_TIME.search(name))
        filled = [cell for cell in column if cell not in ("", "0")]
        if filled and times.share_read(filled, is_named=is_named) > 0.5:
            lateness = 2 if _LAST_CHOICE.search(name) else "last" in name
            ranked.append((not is_named, lateness, -_share(filled, times.is_exact), index))
    return min(ranked)[-1] if ranked else None


def _has_money(headings: list[str], names: list[str], cells: list[list[str]]) -> bool:
    for heading, name, column in zip(headings, names, cells, strict=True):
        role = None if _TIME.search(name) or _COUNT.fullmatch(name) else role_of(heading)
        if role and role.name in _MONEY and not _NOT_TIME.search(name):
            return True
        if _PURCHASE.search(name) or _share(column, _SIGNED_AMOUNT.fullmatch) > 0.3:
            return True
    return False


def _wordiest(cells: list[list[str]], taken: set[int]) -> int | None:
    words = {
        index: sum(word.isalpha() for cell in column for word in cell.split())
        for index, column in enumerate(cells)
        if index not in taken
    }
    return max(words, key=words.__getitem__, default=None)
