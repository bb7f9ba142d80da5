"""SIGKILL at each step of a sale, with a broker and an owner who try again."""

import json
import select
from contextlib import ExitStack, closing
from http.client import HTTPConnection, HTTPException

import pytest

from louver.api import run_file
from louver.wallet.pricing import quotes
from louver.wallet.selling import offers
from louver_protocol.wallet_side import read_offer
from tests.faults.kills import Killer, journal
from tests.support.daemons import PATIENCE
from tests.support.wallets import Buyer

pytestmark = pytest.mark.faults

STEPS = {"offer": "offered", "accept": "accepted", "confirm": "paid", "release": "released"}


class Sale:
    """One offer, with every release that the vault has held for it or the broker has seen."""

    def __init__(self, owner, broker, card, amount):
        self.owner, self.origin = owner, broker.origin
        self.signed = broker.offer(card, amount=amount)
        self.id = read_offer(self.signed, origin=self.origin, now=broker.now()).id
        self.sealed = set()

    def state(self):
        with self.owner.vault() as vault, vault.read() as db:
            found = offers.find(db, self.id)
            entries = db.execute("SELECT 1 FROM ledger WHERE offer = ?", (self.id,)).fetchall()
        state = found.state if found else None
        assert len(entries) == (state in ("paid", "released"))
        if found and found.sealed:
            self.sealed.add(found.sealed)
        return state


class CommandLine:
    def __init__(self, owner, _):
        self.owner = owner

    def send(self, sale, step):
        result = self.owner.run(*self._command(sale, step), check=False)
        return json.loads(result.stdout) if result.returncode == 0 else result.stderr

    def strike(self, killer, sale, step):
        return killer.run(self.owner, *self._command(sale, step), writing=journal(self.owner))

    def _command(self, sale, step):
        if step == "offer":
            (file := self.owner.folder / "offer").write_text(sale.signed)
            return "exchange", "offer", sale.origin, file
        return "exchange" if step == "release" else "offers", step, sale.id, "--json"


class Api:
    def __init__(self, owner, running):
        self.owner, self.running = owner, running
        self._restart()

    def send(self, sale, step):
        return self.daemon.request("POST", *self._request(sale, step), self.token)[1]

    def strike(self, killer, sale, step):
        path, body = self._request(sale, step)
        with closing(HTTPConnection("127.0.0.1", self.daemon.port, timeout=PATIENCE)) as call:
            call.request("POST", path, json.dumps(body), {"Authorization": f"Bearer {self.token}"})
            killer.strike(
                self.daemon.process,
                lambda: select.select([call.sock], [], [], 0)[0],
                journal(self.owner),
            )
            try:
                status = call.getresponse().status
            except (OSError, HTTPException):
                status = None
        assert status in (200, None)
        self._restart()
        return status == 200

    def _restart(self):
        self.running.close()
        self.daemon = self.running.enter_context(self.owner.serve())
        self.token = run_file.read(self.owner.home).token

    def _request(self, sale, step):
        if step in ("accept", "confirm"):
            return f"/v1/offers/{sale.id}/{step}", {}
        offer = sale.signed if step == "offer" else sale.id
        return f"/v1/relay/{step}", {"origin": sale.origin, "offer": offer}


def kill_at(step, killer, door, sale):
    before = sale.state()
    acknowledged = door.strike(killer, sale, step)
    state = sale.state()
    assert state in (before, STEPS[step])
    killer.record(acknowledged=acknowledged, changed=state != before)
    if state in ("offered", "accepted"):
        assert "not_paid" in str(door.send(sale, "release"))


@pytest.mark.parametrize("kind", [Api, CommandLine])
def test_nothing_unpaid_is_released_and_what_is_paid_is_released_once(owner, kind):
    with owner.vault() as vault:
        buyer = Buyer(vault)
        card = buyer.card()
    killer, sales = Killer(f"sale by {kind.__name__}"), []
    with ExitStack() as running:
        door = kind(owner, running)
        for trial in killer:
            amount = 100 + trial
            sales.append(sale := Sale(owner, buyer.broker, card, amount))
            for number, (step, state) in enumerate(STEPS.items()):
                if number == (trial + 1) % len(STEPS):
                    kill_at(step, killer, door, sale)
                reply = door.send(sale, step)
                assert sale.state() == state, reply
            sale.sealed.add(reply["sealed"])
            opened = buyer.broker.open_release(reply, card=card, offer=sale.signed)
            with owner.vault() as vault:
                assert list(opened.apparent) == quotes.quote(vault, "browsing", amount).released
        for sale in sales:
            assert sale.state() == "released"
            assert sale.sealed == {door.send(sale, "release")["sealed"]}
