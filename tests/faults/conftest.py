from pathlib import Path
from tempfile import TemporaryDirectory

import pytest

from tests.faults.processes import UnluckyOwner
from tests.support.brokers import RogueBroker
from tests.support.histories import chromium_history
from tests.support.markets import Market


@pytest.fixture
def tmp_path():
    """On the disk. In memory a commit is so brief that few kills would land inside one."""
    with TemporaryDirectory() as folder:
        yield Path(folder)


@pytest.fixture
def owner(tmp_path):
    return UnluckyOwner(tmp_path).init()


@pytest.fixture
def market(owner):
    with owner.serve() as daemon:
        yield Market(owner, daemon, RogueBroker())


@pytest.fixture(scope="session")
def history(tmp_path_factory):
    """A second history, which fills many pages of the vault."""
    visits = {f"https://shop{number}.example.com/": 30 for number in range(200)}
    return chromium_history(tmp_path_factory.mktemp("history") / "History", visits)
