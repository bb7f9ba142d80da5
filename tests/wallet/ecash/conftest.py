import pytest

from louver.wallet import clock
from tests.support.tills import Till


@pytest.fixture
def till(vault, paper, mint):
    return Till(vault, mint)


@pytest.fixture
def later(monkeypatch):
    """Move the wallet's clock on by some seconds."""

    def move(seconds):
        then = clock.now() + seconds
        monkeypatch.setattr(clock, "now", lambda: then)

    return move
