import shutil
from contextlib import contextmanager

import pytest

from louver.vault import Vault
from tests.support.brokers import RogueBroker
from tests.support.daemons import Owner
from tests.support.markets import Market
from tests.support.wallets import VISITS, import_visits


@contextmanager
def _market_of_a_copy(original, folder):
    owner = Owner(folder)
    shutil.copytree(original.home, owner.home)
    with owner.serve() as daemon:
        yield Market(owner, daemon, RogueBroker())


@pytest.fixture(scope="session")
def open_twin(tmp_path_factory):
    """Opens markets whose wallets are empty, and have the same keys."""
    original = Owner(tmp_path_factory.mktemp("original")).init()
    return lambda folder: _market_of_a_copy(original, folder)


@pytest.fixture(scope="session")
def _owner_with_visits(tmp_path_factory):
    owner = Owner(tmp_path_factory.mktemp("with-visits")).init()
    with Vault.open(owner.home, owner.passphrase) as vault:
        import_visits(vault, owner.folder / "History", VISITS)
    return owner


@pytest.fixture
def market(_owner_with_visits, tmp_path):
    with _market_of_a_copy(_owner_with_visits, tmp_path) as opened:
        yield opened
