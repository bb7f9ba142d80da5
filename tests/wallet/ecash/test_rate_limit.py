"""A real mint behind Nutshell's default rate limit, on a clock that the tests move."""

import pytest

from louver.errors import Locked
from louver.vault import Vault
from louver.wallet.broker import door
from louver.wallet.desk import VaultDesk
from louver.wallet.ecash.recovery import Recovery, recover
from louver_cashu import limits, pacing
from louver_protocol import ProtocolError
from tests.support.mints import cut, refusal

pytestmark = pytest.mark.ecash
SWAP = "/v1/swap"


@pytest.fixture(autouse=True)
def _short_searches(monkeypatch):
    monkeypatch.setattr(limits, "SEARCH_GAP", 0)


def test_retries_from_any_process_do_not_break_the_rest(till, mint, limit, tmp_path):
    offer, token = till.accepted(), mint.token(301)
    limit.use_up(SWAP)
    with Vault.open(tmp_path / "wallet", "a test passphrase") as beside:
        for vault, left in [(till.vault, 61), (beside, 41), (till.vault, 21)]:
            with pytest.raises(ProtocolError) as refused:
                door.pay(VaultDesk(vault), till.buyer.origin, offer, token)
            assert refused.value.code == "mint_unavailable"
            assert refused.value.message.endswith(f" The mint is busy for {left} seconds.")
            limit.sleep(20)
    limit.sleep(1)
    assert (till.pay(offer, token), till.balance(), limit.refused) == ("paid", 300, 1)


def test_a_swap_whose_answer_was_lost_outlasts_the_rest(till, mint, limit):
    offer, token, mint.after[SWAP] = till.accepted(), mint.token(301), cut
    assert till.pay(offer, token) == "mint_unavailable"
    limit.use_up(SWAP)
    assert till.pay(offer, token) == "payment_pending"
    report = recover(till.vault)
    assert report.waiting == 1
    assert report.notices[0].message.endswith("Try again in 61 seconds.")
    assert recover(till.vault, check=True) == Recovery(finished=1)
    assert (till.state(offer), till.balance(), limit.slept) == ("paid", 300, 61)


def test_a_check_gives_up_on_a_mint_that_stays_busy(till, mint, limit):
    till.earn(300)
    mint.always["/v1/checkstate"] = refusal(0, 429)
    (problem,) = recover(till.vault, check=True).problems
    assert "even after several pauses" in problem
    assert (mint.count("/v1/checkstate"), till.balance()) == (4, 300)


def test_locking_the_wallet_ends_a_wait(till, limit, monkeypatch):
    limit.use_up("/v1/keysets")
    monkeypatch.setattr(pacing, "sleep", lambda _: till.vault.close())
    with pytest.raises(Locked):
        recover(till.vault, check=True)
