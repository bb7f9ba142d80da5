"""A new wallet with the demo's sample profile, served by `louver serve` in its own process."""

from contextlib import ExitStack

from louver.api.client import running_daemon
from louver.demo.stage import add_sample_profile
from louver.vault import Vault
from tests.support.brokers import RogueBroker
from tests.support.daemons import PASSPHRASE, Owner
from tests.support.markets import Market


class Wallet:
    def __init__(self, folder):
        self.owner = Owner(folder).init()
        # The browsers of whoever runs the tests must not be offered for import.
        self.owner.env |= {"HOME": str(folder), "XDG_CONFIG_HOME": "", "CHROME_CONFIG_HOME": ""}
        with Vault.open(self.owner.home, PASSPHRASE) as vault:
            add_sample_profile(vault)
        self.port, self._serving = 0, ExitStack()
        self.start()

    def start(self, *options):
        """Serve, on the same port as before."""
        self._daemon = self._serving.enter_context(self.owner.serve(*options, port=self.port))
        self.port, self.ask = self._daemon.port, running_daemon(self.owner.home).call

    def kill(self):
        self._daemon.kill()
        self._serving.close()

    def pairing_code(self, scope="owner"):
        return self.ask("POST", "/v1/pairing-codes", {"scope": scope})["code"]

    def allow(self, origin):
        self.ask("PUT", "/v1/sites", {"origin": origin, "access": "allowed"})

    def market(self, origin="https://broker.example", name="Example Research"):
        """An allowed broker that deals through the API, with no page."""
        return Market(self.owner, self._daemon, RogueBroker(origin, name))

    def offer(self, offer_id):
        return self.ask("GET", f"/v1/offers/{offer_id}")["offer"]

    def quote(self, amount):
        return self.ask("POST", "/v1/profiles/sample/quote", {"amount": amount})

    def inbox(self):
        return self.ask("GET", "/v1/inbox")
