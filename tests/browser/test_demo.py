"""The sample broker's page, and the throw-away browser that `louver demo` opens."""

import shutil
import subprocess
import sys
from pathlib import Path
from tempfile import TemporaryDirectory

import pytest

from louver.api.client import running_daemon
from louver.demo import browsers
from louver.demo.broker import sample_site
from louver.extension import BROWSERS
from tests.browser.harness.browser import require
from tests.browser.harness.page import until
from tests.support.daemons import LOUVER, PATIENCE, Owner


def test_the_sample_broker_bargains_and_buys(browser, wallet):
    with sample_site() as site:
        wallet.allow(site.origin)
        page = browser.open(site.origin).see("made up")
        page.click("Make the offer")
        page.see("Offer sent")
        (first,) = wallet.inbox()["offers"]
        wallet.ask("POST", f"/v1/offers/{first['id']}/decline", {"counter": 450})
        page.see("you ask for $4.50").front()
        page.click("Make the offer")
        page.see("Offer sent").reload()
        (second,) = wallet.inbox()["offers"]
        for step in ("accept", "confirm"):
            wallet.ask("POST", f"/v1/offers/{second['id']}/{step}", {})
        page.see("Sale complete").see(f"news {wallet.quote(450)['released'][0] / 10_000:.1f}%")
        page.audit("demo")


@pytest.fixture
def display():
    if sys.platform != "linux":
        pytest.skip("It would open a window on your screen.")
    program = require(shutil.which("Xvfb"), "Xvfb")
    with subprocess.Popen(
        [program, "-displayfd", "1"], stdout=subprocess.PIPE, text=True
    ) as server:
        yield f":{server.stdout.readline().strip()}"
        server.terminate()


@pytest.mark.parametrize("kind", BROWSERS)
def test_the_demo_opens_a_browser_that_pairs_by_itself(kind, display, tmp_path):
    require(browsers.find(kind), kind)
    # Not under `tmp_path`, which is too long a place for Chromium's socket.
    with TemporaryDirectory() as scratch:
        env = Owner(tmp_path).env | {"DISPLAY": display, "WAYLAND_DISPLAY": "", "TMPDIR": scratch}

        def scopes():
            assert demo.poll() is None
            owners = filter(None, map(running_daemon, Path(scratch).glob("louver-demo-*")))
            return {c["scope"] for owner in owners for c in owner.call("GET", "/v1/clients")}

        command = [*LOUVER, "demo", "--browser", kind]
        with subprocess.Popen(command, env=env, stdout=subprocess.PIPE, text=True) as demo:
            try:
                until(lambda: scopes() == {"owner", "relay"}, "the extension to pair")
            finally:
                demo.terminate()
            assert "The demo wallet is gone" in demo.communicate(timeout=PATIENCE)[0]
        assert demo.returncode == 0
        assert not list(Path(scratch).glob("louver-demo-*"))
