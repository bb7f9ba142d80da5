import os
from pathlib import Path

import pytest
from hypothesis import settings

pytest_plugins = ["tests.support.mints"]

settings.register_profile("seeded", derandomize=True, deadline=None, database=None)
settings.load_profile("seeded")


@pytest.fixture(autouse=True)
def _no_real_wallet(tmp_path_factory, monkeypatch):
    """Keep every test away from the wallet of the person who runs it."""
    monkeypatch.setenv("LOUVER_HOME", str(tmp_path_factory.mktemp("default") / "wallet"))
    monkeypatch.delenv("LOUVER_PASSPHRASE_FILE", raising=False)


@pytest.fixture(scope="session")
def shared():
    """The folder of other projects' public sample files, which are not ours to ship."""
    if not (folder := os.environ.get("LOUVER_SHARED")):
        pytest.skip("LOUVER_SHARED does not name the folder of public samples")
    return Path(folder)
