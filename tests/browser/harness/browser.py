"""A browser with the extension loaded, as it is packaged for that browser."""

import os
import subprocess
from contextlib import contextmanager
from pathlib import Path

import pytest

from louver import extension
from louver.demo import browsers
from tests.browser.harness.page import Page, until

HOSTS = ("broker.test",)
_ESBUILD = Path(__file__).parents[3] / "node_modules/.bin/esbuild"

chromium_only = pytest.mark.parametrize("running", ["chromium"], indirect=True)
"""For a test of nothing in which the browsers differ."""

# Only in the tests' copy: an empty page, and one from which they pair and read the badge.
_BACKSTAGE = {
    "blank.html": b"<!doctype html>",
    "backstage.html": b'<!doctype html><script type="module" src="backstage.js"></script>',
    "backstage.js": b"""import { pair } from "./wallet/pairing.js";
import { refreshBadge } from "./wallet/badge.js";
import { save } from "./platform/store.js";
import { isWeak } from "./ui/secrets.js";
window.backstage = { pair, refreshBadge, save, isWeak, chrome };""",
}
# Each page of that copy gets a clock that a test can put forward by a second, which is how long a
# button is guarded. Until then it runs as usual.
_CLOCK = b"""<script src="/clock.js"></script>"""
_BACKSTAGE["clock.js"] = b"""{
  const { setTimeout: set, clearTimeout: clear } = window;
  const due = new Map();
  const ring = (id, action = due.get(id)) => (clearTimeout(id), action?.());
  window.clearTimeout = (id) => (due.delete(id), clear(id));
  window.setTimeout = (action, ms, ...rest) => {
    if (ms !== 1000) return set(action, ms, ...rest);
    const id = set(() => ring(id), ms);
    due.set(id, () => action(...rest));
    return id;
  };
  window.skipSecond = () => [...due.keys()].forEach((id) => ring(id));
}"""
# The database is emptied, not deleted. A page that is left while it opens the database holds it
# until Firefox collects garbage, and deleting would wait for that.
_FORGET = """
    const opening = indexedDB.open("louver");
    await new Promise((resolve) => (opening.onsuccess = resolve));
    const stores = [...opening.result.objectStoreNames];
    const clearing = opening.result.transaction(stores, "readwrite");
    for (const name of stores) clearing.objectStore(name).clear();
    opening.result.close();
    await new Promise((resolve) => (clearing.oncomplete = resolve));
"""


def require(found, what):
    """Skip for want of a program, except where CI is set."""
    if not found:
        stop = pytest.fail if os.environ.get("CI") else pytest.skip
        stop(f"{what} is not installed. Run scripts/install-browsers.sh.")
    return found


@contextmanager
def launch(kind, folder):
    files = extension.files(kind)
    for page in (name for name in files if name.endswith(".html")):
        files[page] = files[page].replace(b"<script", _CLOCK + b"<script", 1)
    extension.write_files(folder / "extension", files | _BACKSTAGE)
    _join_files(folder / "extension")
    with _driver(kind, folder, folder / "extension") as driver:
        yield Browser(kind, driver, folder)


def _join_files(copy):
    """Give each page one script. Fetching its many modules takes most of the time of a load.

    The test of the first run uses `install`, so it loads every page as it is shipped.
    """
    if not _ESBUILD.exists():
        return
    entries = [*copy.glob("pages/*/main.js"), *copy.glob("pages/*/style.css"), copy / "ui/base.css"]
    options = ["--bundle", "--format=esm", "--tree-shaking=false", "--log-level=warning"]
    in_place = [f"--outbase={copy}", f"--outdir={copy}", "--allow-overwrite"]
    subprocess.run([_ESBUILD, *entries, *options, *in_place], check=True)


@contextmanager
def install(kind, folder, copy):
    """A new browser with this copy of the extension, to which the tests add nothing."""
    with _driver(kind, folder, copy) as driver:
        yield PlainBrowser(kind, driver, folder)


def _driver(kind, folder, copy):
    program = require(browsers.find(kind), kind)
    if kind == "chromium":
        from tests.browser.harness.chromium import launch
    else:
        from tests.browser.harness.firefox import launch
    (folder / "downloads").mkdir(parents=True)
    return launch(program.path, folder, copy, HOSTS)


class PlainBrowser:
    def __init__(self, kind, driver, folder):
        self.kind, self._driver = kind, driver
        self.base, self.folder = driver.base, folder

    def open(self, url):
        """A new tab, in front."""
        return Page(self._driver.open(url))

    def page(self, name, rest=""):
        """One of the extension's pages in a tab: page("dashboard", "#ledger")."""
        return Page(self._tab_at(f"{self.base}/pages/{name}/index.html{rest}"))

    def _tab_at(self, url):
        return self._driver.open(url)

    def showing(self, part):
        """The open pages whose address holds `part`."""
        return [Page(tab) for tab in self._driver.tabs() if part in tab.url]

    def find(self, part):
        return until(lambda: self.showing(part), f"a page at {part}")[0]

    def prompt(self):
        """The prompt window, once it has opened."""
        return self.find("/pages/prompt/")

    def review(self, offer_id):
        """An offer's prompt, in a tab."""
        return self.page("prompt", f"?offer={offer_id}")

    def take_download(self):
        """The content of the one file that has been downloaded, which is then removed."""

        def finished():
            self._driver.tabs()
            files = list((self.folder / "downloads").iterdir())
            is_whole = len(files) == 1 and files[0].suffix not in (".part", ".crdownload")
            return is_whole and files[0].stat().st_size and files[0]

        file = until(finished, "a download")
        content = file.read_bytes()
        file.unlink()
        return content


class Browser(PlainBrowser):
    def __init__(self, kind, driver, folder):
        super().__init__(kind, driver, folder)
        self.first_screen = self.find("/pages/dashboard/").see("Pair").text()
        self.backstage = self.open(f"{self.base}/backstage.html")
        self.backstage.wait("return Boolean(window.backstage)")
        self._kept = {tab.id for tab in driver.tabs() if "/pages/" not in tab.url}
        self._spare = self._first = None
        self.reset()

    def _tab_at(self, url):
        """A new tab costs as much as the page in it, so each test leaves one for the next."""
        tab, self._spare = self._spare, None
        if tab:
            tab.front()
            tab.go(url)
        else:
            tab = self._driver.open(url)
        if "/pages/prompt/" not in url:  # A prompt may close itself at any moment.
            self._first = self._first or tab
        return tab

    def pair(self, wallet):
        self.backstage.run(
            "await window.backstage.pair(args[0]); await window.backstage.refreshBadge()",
            wallet.pairing_code(),
        )

    def badge(self):
        return self.backstage.run("return window.backstage.chrome.action.getBadgeText({})")

    def window_count(self):
        return self.backstage.run("return (await window.backstage.chrome.windows.getAll()).length")

    def stop_background(self):
        self._driver.stop_background()

    def reset(self):
        """Close what a test opened, and forget the pairing."""
        if self._first and not self._first.closed:
            self._spare = self._first
            self._spare.go(f"{self.base}/blank.html")
        self._first = None
        for tab in self._driver.tabs():
            if tab.id not in (*self._kept, self._spare and self._spare.id):
                tab.close()
        self.backstage.run(_FORGET)
