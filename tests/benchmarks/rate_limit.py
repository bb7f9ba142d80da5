"""A real Nutshell mint with its default rate limit: `python -m tests.benchmarks.rate_limit [PART]`.

The parts are `crowd` and `search`, and only if named, the slow `classroom`. The study and the
wallets are real, and run in this process. Nutshell counts by address and spares 127.0.0.1, so each
party connects from another loopback address, which needs Linux.
"""

import json
import math
import re
import sys
import tempfile
import threading
import time
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from http.client import HTTPConnection
from pathlib import Path

import msgspec
from click.testing import CliRunner

from louver import cli
from louver.wallet.ecash import mints
from louver_cashu import seeds, tokens, transport
from louver_cashu.limits import MAX_PROOFS
from louver_cashu.mint import Mint
from louver_cashu.models import Exchange
from louver_cashu.planning import Planner
from louver_protocol import ProtocolError
from tests.benchmarks.measuring import duration, print_table, print_targets
from tests.support.mints import Nutshell
from tests.support.studies import PRICE, Operator, Person, exchange
from tests.support.wallets import new_vault

PEOPLE, COUNTERS = 100, 10_000
GIVE_UP_SECONDS = 20 * 60  # An overloaded Nutshell can leave coins pending for good.
SPARED, STUDY = "127.0.0.1", "127.0.0.2"


class Party(threading.local):
    address = STUDY  # For the threads that the study starts.


party = Party()
requests = []


class FromParty(HTTPConnection):
    """It connects from its thread's address, and notes each path and status."""

    def __init__(self, host, timeout):
        super().__init__(host, timeout=timeout, source_address=(party.address, 0))

    def request(self, method, path, *more):
        self.path = path
        super().request(method, path, *more)

    def getresponse(self):
        response = super().getresponse()
        requests.append((party.address, self.path, response.status))
        return response


def refused():
    return sum(status == 429 for *_, status in requests)


def take_part(one, address):
    """With the waits of the participant's page. Returns when the wallet was paid."""
    party.address = address
    body = msgspec.json.encode({"ticket": one.ticket, "status": one.get_offer().accept().status})
    retry, deadline = 1, time.perf_counter() + GIVE_UP_SECONDS
    while time.perf_counter() < deadline:
        response, content = exchange(one.port, "POST", "/api/accept", body)
        if response.status != 200:
            assert response.status in (429, 503), content
            time.sleep(int(response.headers.get("Retry-After", 3)))
            continue
        try:
            one.receive(json.loads(content)["token"])
        except ProtocolError as refusal:
            if refusal.code not in ("mint_unavailable", "payment_pending"):
                raise
            busy = re.search(r"The mint is busy for (\d+) second", refusal.message)
            time.sleep(int(busy[1]) if busy else (retry := min(2 * retry, 30)))
        else:
            paid = time.perf_counter()
            one.deliver()
            return paid
    return math.inf


def crowd(folder, nutshell, addresses=None):
    addresses = addresses or [f"127.0.1.{number + 1}" for number in range(PEOPLE)]
    funds = 2 * PEOPLE * PRICE
    operator = Operator(folder, mint=nutshell.url, budget=2 * PEOPLE)
    operator.run("fund", nutshell.token(funds))
    people = [
        Person(folder / str(number), operator, mint=nutshell, travel=2, food=3, news=4, pets=1)
        for number in range(PEOPLE)
    ]
    requests.clear()
    with operator.serve(), ThreadPoolExecutor(PEOPLE) as pool:
        began = time.perf_counter()
        times = list(pool.map(take_part, people, addresses))
    found = operator.json("results")
    assert [one.balance() for one in people] == [PRICE * math.isfinite(t) for t in times]
    unpaid = times.count(math.inf)
    assert (found["participants"], found["spent"] + found["balance"]) == (PEOPLE - unpaid, funds)
    swaps = Counter(requests)[STUDY, "/v1/swap", 200]
    return max(times) - began, f"{swaps} swaps by the study, {refused()} refused, {unpaid} unpaid"


def classroom(folder, nutshell):
    return crowd(folder, nutshell, ["127.0.2.1"] * PEOPLE)


def search(folder, nutshell):
    """The wallet is like a backup from before its seed made any of the coins."""
    with new_vault(folder / "wallet") as vault:
        mints.add(vault, nutshell.url)
        seed = vault.secret(f"ecash seed {nutshell.url}")
    mint = Mint(nutshell.url)
    planner = Planner(mint, mint.keysets(), "usd", int(time.time()))
    for first in range(0, COUNTERS, MAX_PROOFS):
        inputs = planner.inputs_of(tokens.decode(nutshell.token(MAX_PROOFS + 1)).proofs)
        counters = range(first, first + MAX_PROOFS)
        outputs = seeds.outputs(seed, planner.keys.id, counters, [1] * MAX_PROOFS)
        mint.swap(Exchange(inputs, outputs, planner.keys))
    (passphrase := folder / "passphrase").write_text("a test passphrase")
    env = {"LOUVER_HOME": str(folder / "wallet"), "LOUVER_PASSPHRASE_FILE": str(passphrase)}
    requests.clear()
    party.address, began = "127.0.3.1", time.perf_counter()
    done = CliRunner().invoke(cli.main, ["ecash", "recover", "--check", "--json"], env=env)
    seconds = time.perf_counter() - began
    assert done.exit_code == 0, done.output
    assert [one["amount"] for one in json.loads(done.stdout)["found"]] == [COUNTERS]
    assert refused(), "the mint had no limit"
    return seconds, f"{len(requests)} requests, {refused()} refused"


PARTS = {
    "crowd": (crowd, f"{PEOPLE} participants at their own addresses are paid", 300),
    "search": (search, f"`recover --check` finds the coins of {COUNTERS:,} counters", None),
    "classroom": (classroom, f"{PEOPLE} participants at one address are paid", 300),
}


def main(names):
    transport.HTTPConnection = FromParty
    rows, targets = [], []
    for name in names:
        run, title, most = PARTS[name]
        party.address = SPARED  # While it is set up.
        with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as folder:
            seconds, details = run(Path(folder), Nutshell(Path(folder), limited=True))
        rows.append((title, duration(seconds), details))
        if most:
            targets.append((f"{title} within {most} s", duration(seconds), seconds <= most))
    print_table("A mint with a rate limit", ("What", "Time", "At the mint"), rows)
    print_targets(targets)


if __name__ == "__main__":
    main(sys.argv[1:] or ["crowd", "search"])
