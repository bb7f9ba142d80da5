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


@pytest.mark.study
def test_the_sample_broker_makes_a_named_sale(browser, wallet):
    with sample_site() as study:
        wallet.allow(study.config.origin)
        wallet.ask("PUT", "/v1/payment", {"instructions": "Pretend to pay."})
        page = browser.open(study.config.origin).see("made up")
        page.click("Take part")
        page.see("your full price, 1.50 USD")
        (offer,) = wallet.inbox()["offers"]
        for step in ("accept", "confirm"):
            wallet.ask("POST", f"/v1/offers/{offer['id']}/{step}", {})
        page.see("Your completion code").see("travel 9.7% food 8.3% books 6.6% others 75.5%")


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
