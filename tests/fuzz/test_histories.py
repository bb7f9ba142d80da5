"""Damaged histories, exports and posts are read, or refused in our own words."""

import plistlib
import random
from contextlib import closing

import pytest

from louver import sources
from louver.errors import LouverError
from tests.fuzz import ROUNDS
from tests.support import posts, takeouts
from tests.support.histories import Chromium, Firefox, Safari
from tests.support.takeouts import Activity

URL = "https://www.google.com/search?q=flu"
ACTIVITIES = [Activity("flu", URL), Activity("Ad", "https://youtube.com/watch?v=a", "B", "Google")]
PLIST = {"WebHistoryDates": [{"": URL, "title": "flu", "lastVisitedDate": "788961600.5"}]}
TEXTS = {
    "visits.json": takeouts.chrome_json((URL, "flu"), ("https://bbc.com/", "News")),
    "activity.json": takeouts.activity_json(*ACTIVITIES),
    "activity.html": takeouts.activity_html(*ACTIVITIES),
    "xml.plist": plistlib.dumps(PLIST),
    "binary.plist": plistlib.dumps(PLIST, fmt=plistlib.FMT_BINARY),
    "history.csv": f"url,title,date,time,visits\n{URL},flu,1/2/26,1:05:00 PM,3\n".encode(),
    "history.json": b'{"a": [{"at": 1767268800.5, "data": {"url": "https://bbc.com/"}}]}',
    "tweets.js": posts.tweets("#FluSeason https://t.co/a", link=URL),
    "outbox.json": posts.outbox(posts.toot(f'<p>Flu <a href="{URL}">here</a></p>')),
    "posts.csv": posts.reddit_posts(("health", "Flu", URL)),
}
ARCHIVES = {"zip": takeouts.write_zip, "tar": takeouts.write_tar, "tgz": takeouts.write_tgz}
BROWSERS = {"chromium": Chromium, "firefox": Firefox, "safari": Safari}
PIECES = [
    *(b"\0", b"\xff" * 4, b"null", b"-", b"1e999", b"9" * 30, b'"', b"[", b"{}", b"<", b"&#0;"),
    *(b"\\ud800", b"&#x110000;", b"<date>", b"<br>", "²".encode()),
]


def sound(kind, path):
    if kind in BROWSERS:
        with closing(BROWSERS[kind](path)) as history:
            history.visit(URL, title="flu")
    elif kind in ARCHIVES:
        ARCHIVES[kind](path, TEXTS)
    return TEXTS.get(kind) or path.read_bytes()


def damaged(content, places, chance):
    content = bytearray(content)
    for at in chance.sample(places, chance.randint(1, 3)):
        piece = chance.choice([*PIECES, *(chance.randbytes(1) for _ in PIECES)])
        # Most changes keep the length, or no offset in a binary file would hold.
        end = at + chance.choice([len(piece)] * 6 + [0, 20, len(content)])
        content[at:end] = piece
    return content


@pytest.mark.parametrize("kind", [*TEXTS, *ARCHIVES, *BROWSERS])
def test_damage_gives_only_our_own_errors(kind, tmp_path):
    path, chance = tmp_path / "file", random.Random(kind)
    content = sound(kind, path)
    places = [at for at in range(len(content)) if any(content[at : at + 4])]
    refused = 0
    for turn in range(ROUNDS):
        path.write_bytes(damaged(content, places, chance))
        try:
            events = sources.read(path, content=path.read_bytes() if turn % 2 else None)
        except LouverError:
            refused += 1
        else:
            assert len(events.day) == len({tuple(row) for row in events.fingerprint.tolist()})
    assert refused


@pytest.mark.parametrize("piece", [b"<a href='' ", b"class=content-cell ", b"<br ", b"1:", b"<b>"])
def test_repeated_markup_does_not_hang(piece, tmp_path):
    """Work that grew with the square of a megabyte would take hours."""
    page = TEXTS["activity.html"].replace(b"Watched", piece * (2**20 // len(piece)), 1)
    (tmp_path / "page").write_bytes(page)
    events = sources.read(tmp_path / "page")
    assert len(events.day) + sum(events.skipped.values()) == len(ACTIVITIES)
