import pytest

from tests.support.markets import open_market


@pytest.fixture
def market(tmp_path):
    with open_market(tmp_path) as opened:
        yield opened
