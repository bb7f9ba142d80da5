import csv
import pickle
import subprocess
import sys
from contextlib import closing

import pytest

from louver.categories import CATEGORIES
from louver.wallet.imports import Item, scan
from tests.support.histories import Chromium, Firefox, chromium_history, firefox_history


@pytest.mark.parametrize("write", [chromium_history, firefox_history])
def test_a_summary_accounts_for_every_visit(tmp_path, write):
    visits = {
        "https://www.bbc.com/": 5,
        "https://cnn.com/": 1,
        "https://www.webmd.com/": 2,
        "https://example.org/": 3,
        "file:///notes.txt": 4,
    }
    summary = scan(write(tmp_path / "history", visits)).summary()
    assert (summary.read, summary.counted, summary.skipped) == (15, 11, {"not_web": 4})
    expected = {"news": 6, "health": 2, "unknown": 3}
    assert summary.categories == dict.fromkeys(CATEGORIES, 0) | expected


def test_a_new_browser_has_nothing_to_count(tmp_path):
    summary = scan(chromium_history(tmp_path / "History", {})).summary()
    assert (summary.read, summary.skipped, sum(summary.categories.values())) == (0, {}, 0)


def test_a_scan_crosses_processes_with_sites_but_no_pages(tmp_path):
    with closing(Chromium(tmp_path / "History")) as history:
        history.visit("https://private-host.webmd.com/private-path", title="private-title")
        history.visit("https://www.webmd.com/")
    scanned = scan(tmp_path / "History")
    sent = pickle.dumps(scanned)
    assert b"private-" not in sent
    assert pickle.loads(sent).items == [Item("site", "webmd.com", "health", "")]
    assert pickle.loads(sent).summary() == scanned.summary()


WATCHED_SCAN = """
import os, pathlib, sys
from louver.wallet.imports import scan

def watch(event, arguments):
    writes = event == "open" and arguments[2] & (os.O_WRONLY | os.O_RDWR)
    if writes or event.startswith(("socket.", "tempfile.")):
        print(event, arguments)

sys.addaudithook(watch)
print(scan(pathlib.Path(sys.argv[1])).summary().counted)
"""


def test_promise_7_a_scan_writes_no_file_and_opens_no_socket(tmp_path):
    with closing(Firefox(tmp_path / "places.sqlite")) as running:
        running.visit("https://www.webmd.com/")
        running.db.commit()
        command = [sys.executable, "-B", "-c", WATCHED_SCAN, tmp_path / "places.sqlite"]
        assert subprocess.check_output(command, text=True) == "1\n"


@pytest.mark.parametrize(
    ("name", "skipped"),
    [
        ("chromium_plaso_old", {"subframe": 32, "redirect": 1}),
        ("chromium_hindsight_v60", {"redirect": 12}),
        ("chromium_chrome", {}),
        ("firefox_desktop", {"redirect": 1}),
        ("firefox_android", {}),
    ],
)
def test_real_histories(shared, name, skipped):
    with (shared / "samples" / "MANIFEST.tsv").open(encoding="utf-8") as manifest:
        read = {row["file"]: row["read"] for row in csv.DictReader(manifest, delimiter="\t")}
    file = f"history/{name}.sqlite"
    summary = scan(shared / "samples" / file).summary()
    assert summary.format == name.partition("_")[0]
    assert (summary.read, summary.skipped) == (int(read[file]), skipped)
