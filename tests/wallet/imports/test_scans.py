import asyncio

import pytest

from louver import sources
from louver.api.daemon import child
from louver.errors import Conflict, Invalid
from louver.wallet.imports import importing, scans
from tests.support import posts, takeouts
from tests.support.histories import chromium_history, firefox_history
from tests.support.wallets import VISITS, new_vault

EXPORT = {"History.json": takeouts.chrome_json(("https://bbc.com/", "News"))}
TABLE = b"url,time\nhttps://bbc.com/,2026-01-01T12:00:00Z"
STATEMENT = b"Date,Description,Amount\n2026-01-02,Corner Bakery,-3.50\n"
WRITERS = {
    "chromium": lambda path: chromium_history(path, VISITS),
    "firefox": lambda path: firefox_history(path, VISITS),
    "zip": lambda path: takeouts.write_zip(path, EXPORT),
    "tar": lambda path: takeouts.write_tar(path, EXPORT),
    "tgz": lambda path: takeouts.write_tgz(path, EXPORT),
    "table": lambda path: path.write_bytes(TABLE),
    "posts": lambda path: path.write_bytes(posts.tweets("Soup")),
    "statement": lambda path: path.write_bytes(STATEMENT),
}


@pytest.mark.parametrize("kind", WRITERS)
def test_a_file_in_memory_is_read_like_one_on_disk(kind, tmp_path, monkeypatch):
    path = tmp_path / "file"
    WRITERS[kind](path)
    on_disk, content = scans.scan(path), path.read_bytes()
    path.unlink()
    path.mkdir()  # Whatever has this name on the disk is not looked at.
    monkeypatch.chdir(tmp_path)
    in_memory = scans.scan_bytes("C:\\folder\\file", content)
    assert in_memory.fingerprint.tolist() == on_disk.fingerprint.tolist()
    assert (in_memory.items, str(in_memory.path)) == (on_disk.items, "file")
    assert list(tmp_path.rglob("*")) == [path]


def test_uploads_with_one_name_are_separate_sources_and_cannot_be_followed(tmp_path):
    first, second = (
        chromium_history(tmp_path / "History", {url: 2}).read_bytes() for url in [*VISITS][:2]
    )
    uploads = [
        asyncio.run(child.run(scans.scan_bytes, "History", first)),
        scans.scan_bytes("History", second),
    ]
    with new_vault(tmp_path / "wallet") as vault:
        assert [each.source for each in importing.add_scans(vault, uploads)] == [1, 2]
        with pytest.raises(Conflict, match="was uploaded"):
            importing.add_scans(vault, uploads, follow=True)


@pytest.mark.parametrize("content", [b"[]", b" {}\n", b'{"Browser History": []}', posts.tweets()])
def test_a_file_with_no_records_is_an_error(content):
    with pytest.raises(Invalid, match="is empty"):
        scans.scan_bytes("file", content)


def test_too_little_memory_is_explained(monkeypatch):
    monkeypatch.setattr(sources, "read", lambda *_: bytearray(2**62))
    with pytest.raises(Invalid, match="too large for the memory"):
        scans.scan_bytes("file", TABLE)


def test_an_option_that_no_file_uses_is_refused():
    table, statement = scans.scan_bytes("a", TABLE), scans.scan_bytes("b", STATEMENT)
    scans.check_options(sources.Options(date_order="dmy"), [table])
    scans.check_options(sources.Options(currency="EUR"), [table, statement])
    with pytest.raises(Invalid, match=r"is for bank statements.* Leave out --currency"):
        scans.check_options(sources.Options(currency="EUR"), [table])
