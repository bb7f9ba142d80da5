import os
from pathlib import Path
from uuid import uuid4

import pytest
from hypothesis import settings

pytest_plugins = ["tests.support.mints", "tests.support.pace"]

settings.register_profile("seeded", derandomize=True, deadline=None, database=None)
settings.load_profile("seeded")


@pytest.fixture(autouse=True)
def _no_real_wallet(tmp_path_factory, monkeypatch):
    """Keep every test away from the wallet of the person who runs it."""
    unused = tmp_path_factory.getbasetemp() / f"default-{uuid4()}"
    monkeypatch.setenv("LOUVER_HOME", str(unused))
    monkeypatch.delenv("LOUVER_PASSPHRASE_FILE", raising=False)


@pytest.fixture(scope="session")
def shared():
    """The folder of other projects' public sample files, which are not ours to ship."""
    if not (folder := os.environ.get("LOUVER_SHARED")):
        pytest.skip("LOUVER_SHARED does not name the folder of public samples")
    return Path(folder)
