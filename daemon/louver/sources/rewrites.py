"""Find the rows of a browser's history in which the person stayed on the same page.

A page can load itself again, or rewrite its address as the person scrolls or moves a map. Browsers
record that as a followed link, and Chromium does so far more often than Firefox.
"""

import re
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from louver.sources.browsers import Visit
from louver.sources.web import Page

# What follows is the state of a page: its query, its fragment, or a place on a map.
_STATE = re.compile(r"[?#]|/@-?\d")
# A fragment that is a path names another page of a web application.
_ROUTE = re.compile(r"#[^#]*[/!]")
# A person needs longer than this, in whole seconds, to see a page and follow a link.
_AT_ONCE = 1


class Visits(NamedTuple):
    """The visits that count so far, in the order of their ids."""

    id: NDArray[np.int64]
    parent: NDArray[np.int64]
    """The id of the visit that led to this one, or 0."""
    time: NDArray[np.int64]
    page: NDArray[np.intp]
    """An index into the list of pages."""


def find(visits: Visits, urls: list[str], pages: list[Page]) -> NDArray[np.int64]:
    """For each visit, whether it is a `PAGE`, a `RELOAD` or a `REWRITE`."""
    kinds = np.full(len(visits.id), Visit.PAGE, np.int64)
    if not len(kinds):
        return kinds
    # Firefox and Safari name no parent after a change of fragment, so the row before is used.
    linked = visits.parent > 0
    before = (np.arange(len(kinds)) - 1).clip(0)
    before[linked] = np.searchsorted(visits.id, visits.parent[linked]).clip(max=len(kinds) - 1)
    # A parent that does not count, such as a redirect, must not take its child with it.
    found = ~linked | ((visits.id[before] == visits.parent) & (visits.parent < visits.id))
    same_page = visits.page[before] == visits.page
    kinds[found & linked & same_page] = Visit.RELOAD

    # Only the few visits that may be rewrites are looked at one by one.
    has_fragment = np.array(["#" in url for url in urls])[visits.page]
    rows = np.flatnonzero(found & ~same_page & (linked | has_fragment))
    olds, news = visits.page[before[rows]], visits.page[rows]
    at_once = np.abs(visits.time[rows] - visits.time[before[rows]]) <= _AT_ONCE
    same_host, same_title, same_identity = _agreements(pages, olds, news)
    likely = same_host & (same_title | same_identity | at_once)
    columns = (column[likely] for column in (rows, olds, news, linked[rows], at_once))
    for row, old, new, is_linked, is_quick in zip(*(c.tolist() for c in columns), strict=True):
        if _only_fragment_differs(urls[old], urls[new], pages[old], pages[new]) or (
            is_linked and _is_rewrite(urls[old], urls[new], pages[old], pages[new], is_quick)
        ):
            kinds[row] = Visit.REWRITE
    return kinds


def _agreements(
    pages: list[Page], olds: NDArray[np.intp], news: NDArray[np.intp]
) -> NDArray[np.bool_]:
    """Three rows: whether each pair of pages has the same host, title and identity."""
    used = np.flatnonzero(np.bincount(np.concatenate([olds, news])))
    hashes = np.zeros((len(pages), 3), np.int64)
    texts = (
        text
        for page in map(pages.__getitem__, used.tolist())
        for text in (page.subject.name, page.subject.text, page.identity)
    )
    hashes[used] = np.fromiter(map(hash, texts), np.int64).reshape(-1, 3)
    return np.asarray(hashes[olds] == hashes[news]).T


def _only_fragment_differs(old_url: str, new_url: str, old: Page, new: Page) -> bool:
    return (
        old.subject == new.subject
        and old_url.partition("#")[0] == new_url.partition("#")[0]
        and not _ROUTE.search(new_url)
    )


def _is_rewrite(old_url: str, new_url: str, old: Page, new: Page, at_once: bool) -> bool:
    if old.identity != old_url or new.identity != new_url:  # a search or a video
        return old.identity == new.identity
    same_title = bool(new.subject.text) and old.subject.text == new.subject.text
    if same_title and at_once:
        return True
    # Many sites give every page one title, or tell pages apart by the query alone.
    return (
        (same_title or (at_once and not old.subject.text))
        and _STATE.split(old_url, 1)[0] == _STATE.split(new_url, 1)[0]
        and not _ROUTE.search(new_url)
    )
