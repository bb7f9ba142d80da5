"""A browser with the extension loaded, as it is packaged for that browser."""

import os
from contextlib import contextmanager

import pytest

from louver import extension
from louver.demo import browsers
from tests.browser.harness.page import Page, until

HOSTS = ("broker.test",)

# One more page, in the tests' copy alone, from which they pair and read the badge.
_BACKSTAGE = {
    "backstage.html": b'<!doctype html><script type="module" src="backstage.js"></script>',
    "backstage.js": b"""import { pair } from "./wallet/pairing.js";
import { refreshBadge } from "./wallet/badge.js";
window.backstage = { pair, refreshBadge, chrome };""",
}


def require(found, what):
    """Skip for want of a program, except where CI is set."""
    if not found:
        stop = pytest.fail if os.environ.get("CI") else pytest.skip
        stop(f"{what} is not installed. Run scripts/install-browsers.sh.")
    return found


@contextmanager
def launch(kind, folder):
    program = require(browsers.find(kind), kind)
    if kind == "chromium":
        from tests.browser.harness.chromium import launch
    else:
        from tests.browser.harness.firefox import launch
    browsers.write_files(folder / "extension", extension.files(kind) | _BACKSTAGE)
    with launch(program.path, folder, folder / "extension", HOSTS) as driver:
        yield Browser(kind, driver)


class Browser:
    def __init__(self, kind, driver):
        self.kind, self._driver = kind, driver
        self.base = driver.base
        self.first_screen = self.find("/pages/dashboard/").see("Pair").text()
        self.backstage = self.open(f"{self.base}/backstage.html")
        self.backstage.wait("return Boolean(window.backstage)")
        self._kept = {tab.id for tab in driver.tabs() if "/pages/" not in tab.url}
        self.reset()

    def open(self, url):
        """A new tab, in front."""
        return Page(self._driver.open(url))

    def page(self, name, rest=""):
        """One of the extension's pages in a tab: page("dashboard", "#ledger")."""
        return self.open(f"{self.base}/pages/{name}/index.html{rest}")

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
        for tab in self._driver.tabs():
            if tab.id not in self._kept:
                tab.close()
        self.backstage.run(
            """const deleting = indexedDB.deleteDatabase("louver");
            await new Promise((resolve) => (deleting.onsuccess = resolve));"""
        )
