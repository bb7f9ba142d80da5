"""Write the files of a Google Takeout, as Google lays them out."""

import io
import json
import tarfile
import zipfile
from html import escape
from typing import NamedTuple

from tests.support.histories import START

_WHY = (
    "<b>Why is this here?</b><br>&emsp;It was saved to your Google Account. Change that"
    '&nbsp;<a href="https://myaccount.google.com/activitycontrols">here</a>.'
)


class Activity(NamedTuple):
    """One record of My Activity. It happened at `START`."""

    title: str
    url: str | None = None
    channel: str | None = None
    detail: str | None = None


def chrome_json(*visits):
    """Chrome's `History.json`, of (URL, title) visits that are an hour apart."""
    records = [
        {"title": title, "url": url, "time_usec": (START + 3600 * hour) * 10**6 + 123_456}
        for hour, (url, title) in enumerate(visits)
    ]
    return json.dumps({"Browser History": records, "Typed Url": [], "Session": []}).encode()


def activity_json(*activities, wording="Watched {}"):
    records = []
    for title, url, channel, detail in activities:
        record = {
            "header": "YouTube",
            "title": wording.format(title),
            "titleUrl": url,
            "subtitles": channel and [{"name": channel, "url": "https://www.youtube.com/@c"}],
            "time": "2026-01-01T12:00:00.123Z",
            "details": detail and [{"name": detail}],
        }
        records.append({key: value for key, value in record.items() if value})
    return json.dumps(records, ensure_ascii=False).encode()


def activity_html(*activities, wording="Watched {}", stamp="Jan 1, 2026, 7:00:00\u202fAM EST"):
    cards = []
    for title, url, channel, detail in activities:
        lines = [wording.format(f'<a href="{escape(url)}">{escape(title)}</a>' if url else title)]
        lines += [f'<a href="https://www.youtube.com/@c">{channel}</a>'] if channel else []
        details = f"<b>Details:</b><br>&emsp;{detail}<br>" if detail else ""
        cards.append(
            '<div class="outer-cell mdl-cell"><div class="mdl-grid">'
            '<div class="header-cell mdl-cell"><p>YouTube<br></p></div>'
            f'<div class="content-cell mdl-cell">{"<br>".join([*lines, stamp])}<br></div>'
            '<div class="content-cell mdl-cell mdl-typography--text-right"></div>'
            '<div class="content-cell mdl-cell mdl-typography--caption">'
            f"<b>Products:</b><br>&emsp;YouTube<br>{details}{_WHY}</div></div></div>"
        )
    style = "<style>.mdl-cell { margin: 8px }</style>"
    return f"<html><head>{style}</head><body>{''.join(cards)}</body></html>".encode()


def write_folder(path, files):
    for name, content in files.items():
        (path / name).parent.mkdir(parents=True, exist_ok=True)
        (path / name).write_bytes(content)
    return path


def write_zip(path, files):
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in files.items():
            archive.writestr(zipfile.ZipInfo(name), content, zipfile.ZIP_DEFLATED)
    return path


def write_tar(path, files, mode="w"):
    with tarfile.open(path, mode) as archive:
        for name, content in files.items():
            member = tarfile.TarInfo(name)
            member.size = len(content)
            archive.addfile(member, io.BytesIO(content))
    return path


def write_tgz(path, files):
    return write_tar(path, files, "w:gz")
