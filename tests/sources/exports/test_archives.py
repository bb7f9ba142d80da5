import gzip
import io
import zipfile

import pytest

from louver import sources
from louver.errors import Invalid
from louver.sources import limits, zips
from tests.support import takeouts
from tests.support.takeouts import Activity, write_folder, write_tar, write_tgz, write_zip

VIDEO = Activity("Bach", "https://www.youtube.com/watch?v=abc", "A Channel")
SEARCH = Activity("flu", "https://www.google.de/search?q=flu")
OTHERS = {
    "Takeout/archive_browser.html": b"<html><style>.mdl-cell {}</style></html>",
    "Takeout/Google Fotos/a.jpg": b"\xff\xd8",
    "Takeout/Google Fotos/a.jpg.json": b'{"title": "a.jpg", "url": "https://photos.example/"}',
}
TAKEOUT = OTHERS | {
    "Takeout/Chrome/Verlauf.json": takeouts.chrome_json(("https://bbc.com/", "News")),
    "Takeout/Meine Aktivitäten/Suche/MeineAktivitäten.json": takeouts.activity_json(SEARCH),
    "Takeout/Meine Aktivitäten/YouTube/MeineAktivitäten.json": takeouts.activity_json(VIDEO),
    "Takeout/YouTube/Verlauf/Wiedergabeverlauf.html": takeouts.activity_html(VIDEO),
    "__MACOSX/Takeout/Chrome/._Verlauf.json": b"\0\5\x16\7",
}
ANY_FORM = pytest.mark.parametrize("pack", [write_folder, write_zip, write_tar, write_tgz])


@pytest.fixture
def path(tmp_path):
    return tmp_path / "takeout"


def refusal(path):
    with pytest.raises(Invalid) as caught:
        sources.read(path)
    return caught.value


@ANY_FORM
def test_a_whole_takeout_in_which_two_files_hold_one_video(pack, path):
    shares = []
    events = sources.read(pack(path, TAKEOUT), progress=lambda _, done: shares.append(done or 0))
    assert sorted(events.subjects[n].text for n in events.subject) == [
        "Bach - A Channel",
        "News",
        "flu",
    ]
    assert (events.format, events.skipped) == ("takeout", {"repeated": 1})
    assert shares == sorted(shares)
    assert 0 < shares[-1] <= 1


@ANY_FORM
def test_a_takeout_of_other_things(pack, path):
    assert "no history" in refusal(pack(path, OTHERS)).message


@ANY_FORM
def test_one_damaged_file_fails_all_and_is_named(pack, path):
    broken = TAKEOUT | {"Takeout/cut.json": takeouts.activity_json(VIDEO, SEARCH)[:-9]}
    assert "cut.json" in refusal(pack(path, broken)).message


@pytest.mark.parametrize("pack", [write_zip, write_tar, write_tgz])
def test_a_download_that_broke_off(pack, path):
    whole = pack(path, TAKEOUT).read_bytes().rstrip(b"\0")
    for size in (len(whole) - 30, 2048 if pack is write_tar else len(whole) // 2):
        path.write_bytes(whole[:size])
        assert refusal(path).code == "damaged_file"


def test_a_gzipped_file_is_not_taken_for_a_damaged_takeout(path):
    path.write_bytes(gzip.compress(takeouts.chrome_json()))
    assert refusal(path).code == "unknown_format"


def test_a_zip_that_is_packed_in_an_unusual_way(path):
    with zipfile.ZipFile(path, "w", zipfile.ZIP_LZMA) as archive:
        archive.writestr("History.json", takeouts.chrome_json())
    assert "Unpack it" in refusal(path).advice


@pytest.mark.parametrize("pack", [write_zip, write_tgz])
def test_an_archive_that_expands_too_far(pack, path):
    pack(path, {"History.json": takeouts.chrome_json() + b" " * limits.EXPANSION_FREE_BYTES})
    assert "unpacks to over 32 MiB" in refusal(path).message


@ANY_FORM
@pytest.mark.parametrize("limit", ["MAX_FILES", "MAX_EXPORT_BYTES"])
def test_limits(pack, path, monkeypatch, limit):
    monkeypatch.setattr(limits, limit, 3)
    assert refusal(pack(path, TAKEOUT)).code == "file_too_large"


@ANY_FORM
def test_other_programs_files_do_not_fail_the_rest(pack, path):
    strangers = {
        "Takeout/Drive/slides.json": b'[{"header": "Intro", "title": "Welcome", "time": 5}]',
        "Takeout/Drive/log.json": b'[{"url": [], "time_usec": 5}]',
        "Takeout/Drive/history.json": b'[{"url": "https://cut.example/',
        "Takeout/Drive/history.csv": b"url,time\nhttps://other.example/,2026-01-01T12:00:00Z",
    }
    events = sources.read(pack(path, TAKEOUT | strangers))
    assert (len(events.day), events.skipped) == (3, {"repeated": 1})
    assert "It was left out. Other files left out: 1." in events.notes[0]


def test_a_zip_of_too_many_files_is_refused_before_its_index_is_parsed(path, monkeypatch):
    entry, _, end = write_zip(path, {"a": b""}).read_bytes().partition(b"PK\5\6")
    start = entry.index(b"PK\1\2")
    index = entry[start:] * (limits.MAX_FILES + 1)
    # Its last record still claims that it holds one file.
    end = b"PK\5\6" + end[:8] + len(index).to_bytes(4, "little") + end[12:]
    monkeypatch.delattr(zipfile, "ZipFile")
    with pytest.raises(Invalid, match="over 1,000,000 files"):
        sources.read(path, content=entry[:start] + index + end)


def test_the_files_of_a_zip64_are_counted(path, monkeypatch):
    monkeypatch.setattr(zipfile, "ZIP_FILECOUNT_LIMIT", 2)
    content = write_zip(path, TAKEOUT).read_bytes()
    assert b"PK\6\6" in content
    assert zips.count_files(io.BytesIO(content), 100) == len(TAKEOUT)
