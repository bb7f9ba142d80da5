"""A wallet in this process, and a broker that deals with it through the relay's functions."""

from louver.vault import CHEAP_COST, Vault
from louver.wallet.broker import door
from louver.wallet.desk import VaultDesk
from louver.wallet.imports import importing, scans
from louver.wallet.selling import decisions, sites
from tests.support.brokers import RogueBroker
from tests.support.histories import chromium_history

PAPER = {
    "actual": {"health": 62, "others": 27, "religion": 11},
    "initial": {"health": 25.9, "others": 41.4, "religion": 32.7},
}
VISITS = {
    "https://www.bbc.com/": 31,
    "https://github.com/": 47,
    "https://www.espn.com/": 5,
    "https://www.booking.com/": 19,
    "https://www.webmd.com/": 23,
}


def new_vault(home):
    return Vault.create(home, "a test passphrase", cost=CHEAP_COST)


def import_visits(vault, path, visits, **options):
    return importing.add_scans(vault, [scans.scan(chromium_history(path, visits))], **options)[0]


class Buyer:
    """An allowed broker."""

    def __init__(self, vault, origin="https://broker.example", profile=None, only=None):
        self.vault, self.origin, self.profile = vault, origin, profile
        self.broker = RogueBroker(origin)
        self.only = only
        self.sent = {}
        sites.set_access(vault, origin, "allowed")

    def card(self):
        return door.rate_card(VaultDesk(self.vault), self.origin, self.profile, self.only)

    def offer(self, amount=100, **terms):
        card = self.card()
        signed = self.broker.offer(card, amount=amount, **terms)
        offer_id = door.receive_offer(VaultDesk(self.vault), self.origin, signed).offer
        self.sent[offer_id] = {"card": card, "offer": signed}
        return offer_id

    def status(self, offer_id):
        return door.status(VaultDesk(self.vault), self.origin, offer_id)

    def collect(self, offer_id):
        release = door.release(VaultDesk(self.vault), self.origin, offer_id)
        return self.broker.open_release(release, **self.sent[offer_id])

    def buy(self, amount=100):
        offer_id = self.offer(amount)
        decisions.accept(self.vault, offer_id)
        decisions.confirm_payment(self.vault, offer_id)
        return self.collect(offer_id)
