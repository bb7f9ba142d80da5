"""A new wallet with the demo's sample profile, served by `louver serve` in its own process."""

import multiprocessing
import os
import sys

from louver.api.client import running_daemon
from louver.cli import main
from louver.demo.stage import add_sample_profile
from louver.vault import Vault
from tests.browser.harness.page import until
from tests.support.brokers import RogueBroker
from tests.support.daemons import PASSPHRASE, Endpoint, Owner
from tests.support.markets import Market

# Each daemon is forked from a process that has done the importing, which saves seconds a test.
_PROCESSES = multiprocessing.get_context("forkserver")
_PROCESSES.set_forkserver_preload(
    ["pytest", "louver.api.lifecycle", "louver.cli.commands.daemon", __name__]
)


class Wallet:
    def __init__(self, folder):
        self.owner = Owner(folder).init()
        # The browsers of whoever runs the tests must not be offered for import.
        self.owner.env |= {"HOME": str(folder), "XDG_CONFIG_HOME": "", "CHROME_CONFIG_HOME": ""}
        with Vault.open(self.owner.home, PASSPHRASE) as vault:
            add_sample_profile(vault)
        self.port = 0
        self.start()

    def start(self, *options):
        """Serve, on the same port as before."""
        arguments = ["louver", "serve", "--port", str(self.port), *options]
        self._process = _PROCESSES.Process(target=_run, args=(arguments, self.owner.env))
        self._process.start()
        client = until(self._client, "the daemon to start")
        self.port, self.ask = client.port, client.call

    def kill(self):
        self._process.kill()
        self._process.join()

    def pairing_code(self, scope="owner"):
        return self.ask("POST", "/v1/pairing-codes", {"scope": scope})["code"]

    def allow(self, origin):
        self.ask("PUT", "/v1/sites", {"origin": origin, "access": "allowed"})

    def market(self, origin="https://broker.example", name="Example Research"):
        """An allowed broker that deals through the API, with no page."""
        return Market(self.owner, Endpoint(self.owner.home, self.port), RogueBroker(origin, name))

    def offer(self, offer_id):
        return self.ask("GET", f"/v1/offers/{offer_id}")["offer"]

    def quote(self, amount):
        return self.ask("POST", "/v1/profiles/sample/quote", {"amount": amount})

    def inbox(self):
        return self.ask("GET", "/v1/inbox")

    def _client(self):
        assert self._process.is_alive(), "the daemon has ended"
        return running_daemon(self.owner.home)


def _run(arguments, environment):
    os.environ.clear()
    os.environ.update(environment)
    sys.argv = arguments
    main()
