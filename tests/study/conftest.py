import time
from contextlib import ExitStack
from itertools import count
from pathlib import Path

import pytest

from louver_study import clock
from tests.support.studies import Operator, Person


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    for item in items:
        if item.path.is_relative_to(Path(__file__).parent):
            item.add_marker("study")
            if "mint" in item.fixturenames:
                item.add_marker("ecash")


@pytest.fixture
def operator(tmp_path):
    """Of a study that pays outside the wallet, and is being served."""
    with Operator(tmp_path).serve() as serving:
        yield serving


@pytest.fixture
def person(tmp_path):
    """Makes a participant. By default their profile is by hand."""
    numbers = count()
    with ExitStack() as vaults:

        def make(operator, *, profile=None, **options):
            profile = {"travel": 2, "food": 3, "news": 4, "pets": 1} if profile is None else profile
            made = Person(tmp_path / f"wallet-{next(numbers)}", operator, **options, **profile)
            vaults.enter_context(made.vault)
            return made

        yield make


@pytest.fixture
def days_later(monkeypatch):
    """Sets the study's clock, and not the wallets'."""

    def move(days):
        monkeypatch.setattr(clock, "now", lambda: int(time.time() + days * 24 * 3600))

    return move
