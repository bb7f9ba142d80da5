"""The client alone, as a buyer uses it: take funds, pay exact amounts, and take a token back."""

import secrets
import time

import pytest

from louver_cashu import coins, seeds, swapping, tokens
from louver_cashu.mint import Mint
from louver_cashu.models import Exchange, total
from louver_cashu.planning import Planner

pytestmark = pytest.mark.ecash


class Payer:
    def __init__(self, url):
        self.mint, self.seed = Mint(url), secrets.token_bytes()
        self.planner = Planner(self.mint, self.mint.keysets(), "usd", int(time.time()))
        self.held, self.counter = [], 0

    def swap(self, plan):
        first, self.counter = self.counter, self.counter + len(plan.sizes)
        made = seeds.outputs(self.seed, plan.keys.id, range(first, self.counter), plan.sizes)
        exchange = Exchange(plan.inputs, made, plan.keys)
        return swapping.send(self.mint, exchange, first=True, overdue=False)

    def receive(self, token):
        inputs = self.planner.inputs_of(tokens.decode(token).proofs)
        outcome = self.swap(self.planner.receive(inputs))
        if not isinstance(outcome, swapping.Failed):
            self.held += outcome
        return outcome

    def pay(self, amount):
        gross = self.planner.with_fee(amount)
        inputs = coins.at_least(self.held, gross, self.planner.keysets)
        made = self.swap(self.planner.split(inputs, gross))
        sent = coins.exactly(made, gross)
        self.held = [proof for proof in self.held + made if proof not in inputs + sent]
        return tokens.encode(self.mint.url, "usd", sent)


def test_a_payer_pays_reclaims_and_finds_its_coins_from_the_seed(mint, nutshell):
    payer = Payer(mint.url)
    payer.receive(mint.token(1001))
    claimed, unclaimed = payer.pay(300), payer.pay(250)
    assert nutshell.redeem(claimed) == 301
    assert set(payer.receive(claimed).states) == {"SPENT"}
    assert total(payer.receive(unclaimed)) == 250
    assert total(payer.held) == 1000 - 301 - 3

    signed, end = seeds.search(payer.mint, payer.seed, payer.planner.keys)
    states = zip(signed, payer.mint.states(signed), strict=True)
    assert {proof for proof, state in states if state == "UNSPENT"} == set(payer.held)
    assert end == payer.counter
