"""Any CSV or JSON with a column of web addresses and a column of times is a history.

That covers Edge's export, the history extensions, dumps of a browser's tables and ActivityWatch.
"""

import re
from collections import Counter

from louver.sources.exports.tables import columns, rows, times
from louver.sources.exports.tables.rows import Table
from louver.sources.exports.tally import Tally
from louver.sources.options import DateOrder

FORMAT = "table"

_JSON_WITH_ADDRESS = re.compile(rb'(?i)"https?:\\?/\\?/|"(?:buckets|url|domain)"\s*:')
# Chromium's kinds of visit, by name or by number.
_NOT_PAGES = {
    **dict.fromkeys(("auto_subframe", "manual_subframe", "3", "4"), "subframe"),
    **dict.fromkeys(("keyword_generated", "10"), "redirect"),
    **dict.fromkeys(("reload", "8"), "reload"),
}
_COUNT = re.compile(r"([0-9]{1,12}(?:[\s.,'’][0-9]{3}){0,2})(?:[.,]0{1,2})?")
_YES = ("1", "true")
# A table has one row for each page if at least this share of its addresses differ.
_DISTINCT = 0.98


def recognises(head: bytes) -> bool:
    if rows.is_json(head):
        return _JSON_WITH_ADDRESS.search(head) is not None
    try:
        return any(columns.find(table) for table in rows.of_text(head.decode(errors="replace")))
    except ValueError:
        return False


def parse(content: bytes, tally: Tally, date_order: DateOrder | None) -> None:
    tables = rows.of_json(content) if rows.is_json(content) else rows.of_text(content.decode())
    for table in tables:
        if found := columns.find(table):
            tally.format = FORMAT
            # Two of ActivityWatch's watchers may both have seen a visit.
            tally.next_file()
            _count(table, found, tally, date_order)


def _count(table: Table, found: columns.Columns, tally: Tally, order: DateOrder | None) -> None:
    urls = [columns.as_url(cell) for cell in table.column(found.url)]
    stamps = table.column(found.time)
    if found.clock is not None:
        stamps = [f"{d} {c}" for d, c in zip(stamps, table.column(found.clock), strict=True)]
    for url, title, time, count, kind, hidden, private in zip(
        urls,
        table.column(found.title),
        times.read(stamps, order, tally),
        _counts(urls, table.column(found.visits), tally),
        table.column(found.kind),
        table.column(found.hidden),
        table.column(found.private),
        strict=True,
    ):
        if private.lower() in _YES:
            tally.skip("private")
        elif hidden.lower() in _YES:
            tally.skip("subframe", count or 1)
        elif reason := _not_a_page(kind):
            tally.skip(reason)
        else:
            tally.visit(url, title, time, 1 if kind else count)


def _not_a_page(kind: str) -> str | None:
    kind = kind.lower().replace(" ", "_")
    if re.fullmatch(r"-?[0-9]{1,10}", kind):  # The higher bytes are flags.
        kind = str(int(kind) & 0xFF)
    return _NOT_PAGES.get(kind)


def _counts(urls: list[str], cells: list[str], tally: Tally) -> list[int]:
    """How many visits each row stands for.

    Some files have a row for each visit, and repeat the page's count in every one of them.
    """
    repeats = Counter(urls)
    if len(repeats) < _DISTINCT * len(urls):
        if len(set(zip(urls, cells, strict=True))) > len(repeats):
            tally.note(
                "Pages appear in several rows, so each row was read as one visit, and the column "
                "of counts was not used."
            )
        return [1] * len(urls)
    numbers = list(map(_COUNT.fullmatch, cells))
    if unread := sum(1 for cell, number in zip(cells, numbers, strict=True) if cell and not number):
        tally.note(
            f"Rows whose count is not a plain whole number ({unread:,}) were read as one visit."
        )
    return [
        int(re.sub(r"\D", "", number[1])) if number and repeats[url] == 1 else 1
        for url, number in zip(urls, numbers, strict=True)
    ]
