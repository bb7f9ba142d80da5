"""A running daemon with its owner and a relay, for tests that deal through the socket."""

from contextlib import contextmanager

from tests.support.brokers import RogueBroker
from tests.support.daemons import Owner
from tests.support.histories import chromium_history
from tests.support.wallets import VISITS


class Market:
    def __init__(self, owner, daemon, broker):
        self.owner, self.broker = owner, broker
        self.heard = []  # every (status, body) that the broker has received
        self.sent = {}
        self.attach(daemon)
        self.ask("PUT", "/v1/sites", {"origin": broker.origin, "access": "allowed"})

    def attach(self, daemon):
        self.daemon = daemon
        self.ask = daemon.pair("owner").call
        self.relay_token = daemon.pair("relay").token

    def import_visits(self, visits, name="History", **options):
        path = chromium_history(self.owner.folder / name, visits)
        return self.ask("POST", "/v1/imports", {"path": str(path), **options})

    def relay(self, message, **fields):
        """The body of the reply, which may be an error."""
        body = {"origin": self.broker.origin, **fields}
        reply = self.daemon.request("POST", f"/v1/relay/{message}", body, self.relay_token)
        self.heard.append(reply)
        return reply[1]

    def offer(self, amount=300, only=None, **terms):
        card = self.relay("card", **({"only": only} if only else {}))
        signed = self.broker.offer(card, amount=amount, **terms)
        offer_id = self.relay("offer", offer=signed)["offer"]
        self.sent[offer_id] = {"card": card, "offer": signed}
        return offer_id

    def decide(self, offer_id, *steps):
        for step in steps:
            self.ask("POST", f"/v1/offers/{offer_id}/{step}", {})

    def collect(self, offer_id):
        return self.broker.open_release(
            self.relay("release", offer=offer_id), **self.sent[offer_id]
        )

    def buy(self, amount=300, only=None):
        offer_id = self.offer(amount, only)
        self.decide(offer_id, "accept", "confirm")
        return self.collect(offer_id)

    def quote(self, amount, profile="browsing", **options):
        return self.ask("POST", f"/v1/profiles/{profile}/quote", {"amount": amount, **options})


@contextmanager
def open_market(folder, visits=VISITS, broker=None):
    owner = Owner(folder).init()
    with owner.serve() as daemon:
        market = Market(owner, daemon, broker or RogueBroker())
        if visits is not None:
            market.import_visits(visits)
        yield market
