"""A study's operator at the command line, and participants who do what its page does."""

import json
import os
import socket
from contextlib import closing, contextmanager
from http.client import HTTPConnection
from pathlib import Path
from urllib.parse import parse_qs, urlsplit

import msgspec
from click.testing import CliRunner

from louver.wallet.broker import door
from louver.wallet.desk import VaultDesk
from louver.wallet.ecash import balances, mints
from louver.wallet.profiles import by_hand
from louver.wallet.selling import decisions, outside_payment, sites
from louver_protocol import _cli
from louver_study import server
from louver_study.store import folder
from louver_study.store.folder import Study
from tests.support import forks
from tests.support.daemons import PATIENCE, wait_for
from tests.support.wallets import new_vault

SETTINGS = {
    "name": "Example Research",
    "purpose": "Audience statistics",
    "days_kept": 30,
    "profile": "browsing",
    "categories": ["travel", "food"],
    "currency": "USD",
    "most_per_person": 2,
    "budget": 100,
}
PRICE = 100  # Of two categories in a new wallet.


class Refused(Exception):
    """Its text is the code of the study's refusal."""


def free_port():
    with socket.create_server(("127.0.0.1", 0)) as probe:
        return probe.getsockname()[1]


def exchange(port, method, path, body=None, headers=None):
    with closing(HTTPConnection("127.0.0.1", port, timeout=PATIENCE)) as connection:
        headers = {"Content-Type": "application/json"} | (headers or {})
        connection.request(method, path, body, headers)
        response = connection.getresponse()
        return response, response.read()


def call(port, name, **fields):
    _, content = exchange(port, "POST", f"/api/{name}", msgspec.json.encode(fields))
    if "error" in (reply := json.loads(content)):
        raise Refused(reply["error"]["code"])
    return reply


class Operator:
    """Its study pays outside the wallet, unless it is given a `mint`."""

    def __init__(self, place, **settings):
        self.folder, self.port = Path(place) / "study", free_port()
        self.settings = SETTINGS | {"origin": f"http://127.0.0.1:{self.port}"}
        folder.create(self.folder)
        self.configure(**{"pay_outside": "mint" not in settings} | settings)
        self.origin = self.settings["origin"]
        self.process = None

    def configure(self, **changes):
        self.settings |= changes
        lines = (f"{key} = {json.dumps(value)}\n" for key, value in self.settings.items())
        (self.folder / "study.toml").write_text("".join(lines), encoding="utf-8")

    def run(self, command, *args, input=None, status=0):
        words = ["study", command, str(self.folder), *map(str, args)]
        result = CliRunner().invoke(_cli.main, words, input=input, catch_exceptions=False)
        assert result.exit_code == status, result.output
        return result

    def json(self, command, *args):
        return json.loads(self.run(command, *args, "--json").stdout)

    def link(self):
        return self.json("invite", 1)[0]

    def stored(self):
        """Every byte in the folder."""
        return b"".join(path.read_bytes() for path in self.folder.iterdir())

    @contextmanager
    def serve(self, port=None, *, is_open=False):
        """In this process."""
        with (
            Study(self.folder) as study,
            server.listen(port or self.port) as listener,
            server.serving(study, listener, is_open=is_open),
        ):
            yield self

    def spawn(self, command, *args):
        """Run a command in a process of its own, which a test may kill."""
        words = ["study", command, str(self.folder), *map(str, args)]
        with self._log.open("w") as log, Path(os.devnull).open() as nothing:
            self.process = forks.start(
                "louver_protocol", words, dict(os.environ), nothing, log, log
            )
        return self.process

    def start(self, *args):
        self.spawn("serve", *args)
        wait_for(lambda: "Listening" in self.printed() or self.process.poll() is not None)
        assert self.process.poll() is None, self.printed()

    def kill(self, *_):
        if self.process:
            self.process.kill()
            self.process.wait()

    def printed(self):
        return self._log.read_text(encoding="utf-8")

    @property
    def _log(self):
        return self.folder.with_name("study.log")


class Person:
    """A real wallet in this process, whose owner has allowed the study and has a link to it."""

    def __init__(self, home, operator, *, mint=None, instructions="Send a voucher.", **actual):
        self.vault = new_vault(home)
        self.operator, self.origin, self.port = operator, operator.origin, operator.port
        self.ticket = ticket_of(operator.link())
        if actual:
            profile = by_hand.ByHand(actual, dict.fromkeys(actual, 1.0))
            by_hand.set_by_hand(self.vault, "browsing", profile)
        sites.set_access(self.vault, self.origin, "allowed")
        payment = outside_payment.ManualPayment(instructions=instructions)
        outside_payment.set_manual_payment(self.vault, payment)
        if mint:
            mints.add(self.vault, mint.url)

    def call(self, name, **fields):
        return call(self.port, name, ticket=self.ticket, **fields)

    def wallet(self, message, *args):
        return message(VaultDesk(self.vault), self.origin, *args)

    def card(self):
        return self.wallet(door.rate_card, "browsing", self.operator.settings["categories"])

    def get_offer(self, **fields):
        signed = self.call("bid", card=self.card(), **fields)["offer"]
        self.offer = self.wallet(door.receive_offer, signed).offer
        return self

    def accept(self):
        decisions.accept(self.vault, self.offer)
        self.status = self.wallet(door.status, self.offer)
        return self

    def claim(self):
        """Show the acceptance to the study, which gives a token if it pays in ecash."""
        return self.call("accept", status=self.status)["token"]

    def receive(self, token):
        if token:
            self.wallet(door.pay, self.offer, token)
        else:
            decisions.confirm_payment(self.vault, self.offer)
        return self

    def deliver(self):
        reply = self.call("deliver", release=self.wallet(door.release, self.offer))
        self.code = reply["progress"]["code"]
        return reply

    def take_part(self, **fields):
        return self.receive(self.get_offer(**fields).accept().claim()).deliver()

    def balance(self):
        return sum(one.amount for one in balances.stored(self.vault))


def ticket_of(link):
    return parse_qs(urlsplit(link).query)["invite"][0]
