"""A pytest plugin for a quick run: which worker gets which tests, and where their files lie."""

import gc
import os
import shutil
from pathlib import Path

import pytest

MEMORY = Path("/dev/shm")
ROOM = 4 * 2**30


def pytest_configure():
    # The libraries make millions of objects that last. Python would search them again and again.
    gc.set_threshold(100_000)
    # A vault waits for the disk at every commit. In memory, the same calls return at once.
    if _is_roomy(MEMORY) and not os.statvfs(MEMORY).f_flag & os.ST_NOEXEC:
        os.environ.setdefault("PYTEST_DEBUG_TEMPROOT", str(MEMORY))


def _is_roomy(folder):
    return os.access(folder, os.W_OK) and shutil.disk_usage(folder).free > ROOM


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    """Tests that share a browser, the mint or a file go to one worker, and the longest go first."""
    for item in items:
        item.add_marker(pytest.mark.xdist_group(_shared_program(item) or item.module.__name__))
    items.sort(key=lambda item: (not _shared_program(item), item.path.parent.name != "browser"))


def _shared_program(item):
    if "running" in item.fixturenames and item.path.parent.name == "browser":
        return item.callspec.params["running"]
    return "mint" if "nutshell" in item.fixturenames else None


def pytest_collection_finish():
    gc.freeze()
