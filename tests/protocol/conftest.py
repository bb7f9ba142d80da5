import pytest

from louver_protocol import RateCard
from louver_protocol.wallet_side import wallet_key
from tests.support.brokers import ORIGIN, RogueBroker


@pytest.fixture(scope="session")
def seed():
    return bytes(range(32))


@pytest.fixture(scope="session")
def card(seed):
    return RateCard(
        id="5e" * 16,
        origin=ORIGIN,
        profile="browsing",
        categories=["health", "food", "travel"],
        currency="USD",
        full_price=1000,
        payment=["manual"],
        wallet_key=wallet_key(seed),
    )


@pytest.fixture(scope="session")
def broker():
    """Its clock stands still, in 2001: a check that read the real one would call it expired."""
    return RogueBroker(clock=lambda: 1_000_000_000)
