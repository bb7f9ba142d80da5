"""Chromium, through Playwright."""

from contextlib import contextmanager

from playwright.sync_api import Error, sync_playwright

from louver.demo.browsers import QUIET_CHROMIUM
from tests.browser.harness.page import until
from tests.support.daemons import PATIENCE

# What no page can notice, and costs time: the browser's own toolbar, spare and helper processes,
# and optimising code that runs only once.
_UNUSED = [
    *("WebUIOmniboxPopup", "WebUIOmniboxAimPopup", "InitialWebUI", "WebUIReloadButton"),
    *("PreloadTopChromeWebUI", "SpareRendererForSitePerProcess"),
    # This list replaces Playwright's own, which has these.
    *("AimEnabled", "HttpsUpgrades", "LensOverlay", "MediaRouter", "OptimizationHints"),
    *("NetworkTimeServiceQuerying", "PaintHolding", "PreconnectToSearch"),
]
_THRIFTY = [
    f"--disable-features={','.join(_UNUSED)}",
    "--enable-features=NetworkServiceInProcess2,CDPScreenshotNewSurface",
    "--disable-gpu",
    "--in-process-gpu",
    "--animation-duration-scale=0",
    "--force-prefers-reduced-motion",
    "--js-flags=--max-opt=1",
]

_running = []


@contextmanager
def _playwright():
    """A thread can run only one, so a second browser shares that of the first."""
    if _running:
        yield _running[0]
        return
    with sync_playwright() as playwright:
        _running.append(playwright)
        try:
            yield playwright
        finally:
            _running.clear()


@contextmanager
def launch(program, folder, extension, hosts):
    """`hosts` are names that lead to this computer. No other name resolves."""
    rules = "".join(f"MAP {host} 127.0.0.1, " for host in hosts)
    with _playwright() as playwright:
        context = playwright.chromium.launch_persistent_context(
            folder / "profile",
            executable_path=program,
            headless=True,
            no_viewport=True,
            downloads_path=folder / "downloads",
            ignore_https_errors=True,
            args=[
                *(option.replace("MAP *", f"{rules}MAP *") for option in QUIET_CHROMIUM),
                f"--load-extension={extension}",
                f"--disable-extensions-except={extension}",
                "--window-size=1200,900",
                "--screen-info={1600x1200}",
                *_THRIFTY,
            ],
        )
        context.set_default_timeout(1000 * PATIENCE)
        try:
            yield Chromium(context)
        finally:
            context.close()


class Chromium:
    def __init__(self, context):
        self._context = context
        worker = (context.service_workers or [context.wait_for_event("serviceworker")])[0]
        self.base = worker.url.removesuffix("/background/main.js")

    def open(self, url):
        page = self._context.new_page()
        page.goto(url)
        return Tab(page)

    def tabs(self):
        self._context.cookies("http://127.0.0.1")  # Playwright hears news only during a call.
        return [Tab(page) for page in self._context.pages]

    def stop_background(self):
        session = self._context.new_cdp_session(self._context.pages[0])
        states = []
        session.on(
            "ServiceWorker.workerVersionUpdated",
            lambda event: states.extend(version["runningStatus"] for version in event["versions"]),
        )
        session.send("ServiceWorker.enable")
        session.send("ServiceWorker.stopAllWorkers")
        until(lambda: self.tabs() and "stopped" in states, "the worker to stop")
        session.detach()


class Tab:
    kind = "chromium"

    def __init__(self, page):
        self.id = self._page = page
        self.evaluate, self.reload, self.close = page.evaluate, page.reload, page.close
        self.go, self.front, self.type = page.goto, page.bring_to_front, page.keyboard.type

    @property
    def url(self):
        return self._page.url

    @property
    def closed(self):
        self._page.context.cookies("http://127.0.0.1")
        return self._page.is_closed()

    def click(self, x, y):
        with self._perhaps_closing():
            self._page.mouse.click(x, y)

    def press(self, key):
        with self._perhaps_closing():
            self._page.keyboard.press(key)

    def pick_file(self, path):
        self._page.set_input_files("input[type=file]", path)

    def set_scheme(self, scheme):
        self._page.emulate_media(color_scheme=scheme)

    def resize(self, width, height):
        self._page.set_viewport_size({"width": width, "height": height})

    def screenshot(self):
        return self._page.screenshot(full_page=True)

    @contextmanager
    def _perhaps_closing(self):
        try:
            yield
        except Error:
            if not self.closed:
                raise
