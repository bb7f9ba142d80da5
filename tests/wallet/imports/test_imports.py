import csv
import pickle
import subprocess
import sys
from contextlib import closing

import pytest

from louver.categories import CATEGORIES
from louver.wallet.imports import scans
from louver.wallet.imports.scans import Item, scan
from tests.support import takeouts
from tests.support.histories import Chromium, Firefox, chromium_history, firefox_history
from tests.support.wallets import VISITS, import_visits, new_vault


@pytest.mark.parametrize("write", [chromium_history, firefox_history])
def test_a_summary_accounts_for_every_visit(tmp_path, write):
    visits = {
        "https://www.bbc.com/": 5,
        "https://cnn.com/": 1,
        "https://www.webmd.com/": 2,
        "https://qzxv.com/": 3,
        "file:///notes.txt": 4,
    }
    summary = scan(write(tmp_path / "history", visits)).summary()
    assert (summary.read, summary.counted, summary.skipped) == (15, 11, {"not_web": 4})
    expected = {"news": 6, "health": 2, "unknown": 3}
    assert summary.categories == dict.fromkeys(CATEGORIES, 0) | expected


def test_batches_change_no_category(tmp_path, monkeypatch):
    titles = ["Dog training tips", "Contact us", "Cheap flights", "Puppy food", "Kitten care"]
    with closing(Chromium(tmp_path / "History")) as history:
        for number, title in enumerate(titles):
            history.visit(f"https://qzxv.com/{number}", title=title)
            history.visit(f"https://bbc.com/{number}")
    whole = scan(tmp_path / "History").summary()
    monkeypatch.setattr(scans, "_BATCH", 2)
    assert scan(tmp_path / "History").summary() == whole


def test_a_scan_crosses_processes_with_sites_but_no_pages(tmp_path):
    with closing(Chromium(tmp_path / "History")) as history:
        history.visit("https://private-host.webmd.com/private-path", title="private-title")
        history.visit("https://www.webmd.com/")
    scanned = scan(tmp_path / "History")
    sent = pickle.dumps(scanned)
    assert b"private-" not in sent
    assert pickle.loads(sent).items == [Item("site", "webmd.com", "health", "", "name", "")]
    assert pickle.loads(sent).summary() == scanned.summary()


WATCHED_SCAN = """
import os, pathlib, sys
from louver.wallet.imports.scans import scan

def watch(event, arguments):
    writes = event == "open" and arguments[2] & (os.O_WRONLY | os.O_RDWR)
    if writes or event.startswith(("socket.", "tempfile.")):
        print(event, arguments)

sys.addaudithook(watch)
print(*(scan(pathlib.Path(path)).summary().counted for path in sys.argv[1:]))
"""


def test_promise_7_a_scan_writes_no_file_and_opens_no_socket(tmp_path):
    search = takeouts.Activity("rash", "https://www.google.com/search?q=itchy+rash")
    files = {"MyActivity.html": takeouts.activity_html(search)}
    paths = [tmp_path / name for name in ("places.sqlite", "takeout.zip", "takeout.tgz", "a.csv")]
    takeouts.write_zip(paths[1], files)
    takeouts.write_tgz(paths[2], files)
    paths[3].write_text("Date,Description,Amount\n2026-01-02,Corner Bakery,-3.50\n")
    with closing(Firefox(paths[0])) as running:
        running.visit("https://unlisted.example/", title="Pruning roses")
        running.db.commit()
        command = [sys.executable, "-B", "-c", WATCHED_SCAN, *paths]
        assert subprocess.check_output(command, text=True) == "1 1 1 1\n"


@pytest.mark.parametrize(
    ("file", "format", "skipped"),
    [
        (
            "history/chromium_plaso_old.sqlite",
            "chromium",
            {"subframe": 32, "redirect": 1, "rewrite": 1},
        ),
        ("history/chromium_hindsight_v60.sqlite", "chromium", {"redirect": 12, "reload": 1}),
        ("history/chromium_chrome.sqlite", "chromium", {}),
        ("history/firefox_desktop.sqlite", "firefox", {"redirect": 1}),
        ("history/firefox_android.sqlite", "firefox", {}),
        ("history/safari_plaso.sqlite", "safari", {"redirect": 11}),
        ("takeout/BrowserHistory.json", "takeout", {"subframe": 1}),
        ("takeout/chrome_MyActivity.html", "takeout", {}),
    ],
)
def test_real_files(shared, file, format, skipped):
    with (shared / "samples" / "MANIFEST.tsv").open(encoding="utf-8") as manifest:
        read = {row["file"]: row["read"] for row in csv.DictReader(manifest, delimiter="\t")}
    summary = scan(shared / "samples" / file).summary()
    assert (summary.format, summary.read, summary.skipped) == (format, int(read[file]), skipped)


def test_a_first_import_in_which_nothing_counts_puts_nothing_on_sale(tmp_path):
    vault = new_vault(tmp_path / "home")
    first = import_visits(vault, tmp_path / "local", {"file:///notes.txt": 2})
    assert (first.file.skipped, first.edition, first.on_sale) == ({"not_web": 2}, 0, False)
    assert "Every record was skipped" in first.warnings[0]
    second = import_visits(vault, tmp_path / "web", VISITS)
    assert (second.edition, second.on_sale) == (1, True)
