import pytest

from louver.wallet.profiles import by_hand
from louver.wallet.selling import outside_payment
from tests.support.wallets import PAPER, VISITS, Buyer, import_visits, new_vault


@pytest.fixture
def vault(tmp_path):
    with new_vault(tmp_path / "wallet") as opened:
        yield opened


@pytest.fixture
def paper(vault):
    by_hand.set_by_hand(vault, "paper", by_hand.ByHand(**PAPER))
    return "paper"


@pytest.fixture
def browsing(vault, tmp_path):
    return import_visits(vault, tmp_path / "History", VISITS).profile


@pytest.fixture
def payable(vault):
    outside_payment.set_manual_payment(vault, outside_payment.ManualPayment(True, "A voucher"))


@pytest.fixture
def buyer(vault, browsing):
    return Buyer(vault)
