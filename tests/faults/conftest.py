import importlib
import os

import pytest

from louver.vault import CHEAP_COST, slots
from tests.faults.processes import ForkingOwner
from tests.support.brokers import RogueBroker
from tests.support.histories import chromium_history
from tests.support.markets import Market


@pytest.fixture(autouse=True)
def _quick_children(monkeypatch):
    """Children inherit loaded modules, and a cheap derivation for new passphrases."""
    if not hasattr(os, "fork"):
        pytest.skip("needs fork")
    for module in ("daemon", "imports", "offers", "custody"):
        importlib.import_module(f"louver.cli.commands.{module}")
    monkeypatch.setattr(slots, "DEFAULT_COST", CHEAP_COST)


@pytest.fixture
def owner(tmp_path):
    return ForkingOwner(tmp_path).init()


@pytest.fixture
def market(owner):
    with owner.serve() as daemon:
        yield Market(owner, daemon, RogueBroker())


@pytest.fixture(scope="session")
def history(tmp_path_factory):
    """A second history, which fills many pages of the vault."""
    visits = {f"https://shop{number}.example.com/": 30 for number in range(200)}
    return chromium_history(tmp_path_factory.mktemp("history") / "History", visits)
