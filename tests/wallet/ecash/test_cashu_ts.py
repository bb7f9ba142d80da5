"""cashu-ts, which shares no code with Nutshell or with Louver, on both sides of the wallet."""

import pytest

from louver.wallet.ecash import token_withdrawals
from louver_cashu import tokens
from tests.support.mints import cashu_ts

pytestmark = pytest.mark.ecash


def test_it_pays_the_wallet_restores_its_coins_and_takes_its_token(till, mint):
    assert till.pay(till.accepted(300), cashu_ts("pay", mint, amount=300)) == "paid"
    assert till.balance() == 300
    token = token_withdrawals.as_token(till.vault, till.purse).token
    seed = till.vault.secret(f"ecash seed {mint.url}").hex()
    restored = cashu_ts("restore", mint, seed=seed, count=10)
    assert sorted(restored) == sorted(proof.secret for proof in tokens.decode(token).proofs)
    assert cashu_ts("receive", mint, token=token) == 299
