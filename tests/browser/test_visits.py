"""The same browsing counts the same in both browsers: one visit for each page that was opened."""

import threading
import time
from collections import Counter
from contextlib import contextmanager
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer

import pytest

from louver import sources
from louver.extension import BROWSERS
from tests.browser.harness.browser import launch
from tests.browser.harness.page import until

TIMES = 4
# Each of these scripts ends by setting `done`.
SCRIPTS = {
    "/reloads": f"""
        sessionStorage.loads = Number(sessionStorage.loads ?? 0) + 1;
        if (sessionStorage.loads <= {TIMES}) setTimeout(() => location.reload(), 100);
        else fetch(`/done`);""",
    "/rewrites": f"""
        for (let step = 0; step < {TIMES}; step++) {{
            await pause(); history.replaceState(null, "", `/rewrites?at=${{step}}`);
            await pause(); history.replaceState(null, "", `/rewrites/@${{step}},7z`);
            await pause(); location.hash = `part-${{step}}`;
            await pause(); history.pushState(null, "", location.href);
        }}
        fetch(`/done`);""",
    "/app": """
        document.body.innerHTML = "<button>Next</button>";
        document.querySelector("button").onclick = () => {
            history.pushState(null, "", "/app/second");
            document.title = "The second page";
        };
        fetch(`/done`);""",
}


@contextmanager
def pages():
    loads = Counter()

    class Pages(BaseHTTPRequestHandler):
        def do_GET(self):
            loads[self.path] += 1
            page = f"<!doctype html><title>{self.path}</title><body>"
            if self.path == "/refreshes" and loads[self.path] <= TIMES:
                page += '<meta http-equiv="refresh" content="1">'
            else:
                page += f"""<script type="module">
                    const pause = () => new Promise((resolve) => setTimeout(resolve, 100));
                    {SCRIPTS.get(self.path, "fetch(`/done`);")}</script>"""
            self.send_response(200)
            self.send_header("Content-Type", "text/html")
            self.send_header("Cache-Control", "no-store")
            self.end_headers()
            self.wfile.write(page.encode())

        def log_message(self, *_):
            pass

    with ThreadingHTTPServer(("127.0.0.1", 0), Pages) as server:
        threading.Thread(target=server.serve_forever).start()
        try:
            yield f"http://127.0.0.1:{server.server_port}", loads
        finally:
            server.shutdown()


@pytest.mark.parametrize("kind", BROWSERS)
def test_reloads_refreshes_and_rewrites_are_not_visits(kind, tmp_path):
    with pages() as (origin, loads), launch(kind, tmp_path) as browser:
        # The pages tell the server when they have finished: one that reloads cannot be asked.
        for done, path in enumerate(("/reloads", "/refreshes", "/rewrites", "/app"), 1):
            page = browser.open(origin + path)
            until(lambda done=done: loads["/done"] == done, f"{path} to finish")
        assert (loads["/reloads"], loads["/refreshes"]) == (TIMES + 1, TIMES + 1)
        time.sleep(2)  # As a reader would. A change at once is the page's own doing.
        page.click("Next")
        page.wait("return location.pathname === '/app/second'")
        time.sleep(1)  # Firefox writes its history a moment later.

    profile = tmp_path / "profile"
    events = sources.read(profile / "Default" if kind == "chromium" else profile)
    assert len(events.subject) == 5, events.skipped
