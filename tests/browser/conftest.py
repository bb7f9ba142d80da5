"""Each test that takes `browser` runs in Chromium and in Firefox, which are started once.

LOUVER_SCREENSHOTS names a folder for a picture of every audited screen, and LOUVER_PATIENCE is
how many seconds to wait for a condition.
"""

from pathlib import Path

import pytest

from louver.extension import BROWSERS
from tests.browser.harness.browser import launch
from tests.browser.harness.site import Visit, web_site
from tests.browser.harness.wallet import Wallet


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    for item in items:
        if item.path.is_relative_to(Path(__file__).parent):
            item.add_marker("browser")


# Not for the session: while Playwright runs, other tests could start no event loop.
@pytest.fixture(scope="package", params=BROWSERS)
def running(request, tmp_path_factory):
    with launch(request.param, tmp_path_factory.mktemp(request.param)) as browser:
        yield browser


@pytest.fixture
def wallet(tmp_path):
    """A new, unlocked wallet with the profile "sample", and its daemon."""
    served = Wallet(tmp_path)
    yield served
    served.kill()


@pytest.fixture
def unpaired(running):
    """The browser, with the extension as on its first run."""
    yield running
    running.reset()


@pytest.fixture
def browser(wallet, unpaired):
    """The browser, paired with `wallet`."""
    unpaired.pair(wallet)
    return unpaired


@pytest.fixture
def origin():
    """A broker's site that the wallet has never seen."""
    with web_site() as address:
        yield address


@pytest.fixture
def site(browser, wallet, origin):
    """A site that the owner has allowed, open in a tab."""
    wallet.allow(origin)
    return Visit(browser, origin)
