import shutil

import pytest

from louver.vault import CHEAP_COST, Vault
from tests.vault.helpers import PASSPHRASE


@pytest.fixture(scope="session")
def _template(tmp_path_factory):
    home = tmp_path_factory.mktemp("template")
    with Vault.create(home, PASSPHRASE, cost=CHEAP_COST) as vault, vault.transaction() as db:
        db.execute("CREATE TABLE notes (text TEXT)")
    return home


@pytest.fixture
def home(_template, tmp_path):
    """A folder that holds a closed vault, with an empty table of notes."""
    return shutil.copytree(_template, tmp_path / "home")


@pytest.fixture
def vault(home):
    with Vault.open(home, PASSPHRASE) as opened:
        yield opened
