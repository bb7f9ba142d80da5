"""How quick and how light the wallet is: `python -m tests.benchmarks.wallet`.

Rivals take turns, so that the machine's moods fall on all alike. A time is the median of its calls.
"""

import asyncio
import json
import multiprocessing
import os
import socket
import statistics
import subprocess
import sys
import tempfile
import time
from contextlib import ExitStack, closing, contextmanager
from functools import partial
from http.client import HTTPConnection
from itertools import product
from pathlib import Path

import psutil
from aiohttp import web

from louver.api.daemon.session import Session
from louver.api.handling.server import serving
from louver.api.routes import all_routes
from louver.api.routing import Routes
from louver.vault import Vault
from louver.wallet.pricing import solutions
from louver.wallet.pricing.solutions import Sale
from louver.wallet.profiles import profiles
from tests.benchmarks.measuring import duration, print_table, print_targets
from tests.support.daemons import PASSPHRASE
from tests.support.markets import open_market

AMOUNT, IDLE_SECONDS = 300, 10
SHORT, LONG = 100, 100_000
QUOTE = "/v1/profiles/browsing/quote"

extra = Routes()


@extra.post("/solve", scope="owner")
def solve_and_reply(vault: Vault) -> Sale:
    """A quote, less its estimate of what a buyer can work out."""
    with vault.read() as db:
        profile = profiles.load(db, "browsing")
    return solutions.prepare(profile, AMOUNT)


def in_turns(rivals, turns, calls=1):
    """Many `calls` in a turn keep a server awake, which would else spend its time waking up."""
    taken = {name: [] for name in rivals}
    for _, (name, work) in product(range(turns), rivals.items()):
        for _ in range(calls):
            start = time.perf_counter()
            work()
            taken[name].append(time.perf_counter() - start)
    return {name: statistics.median(times) for name, times in taken.items()}


def starting(owner):
    """`owner` has an unlocked daemon."""
    run = partial(subprocess.run, check=True, stdout=subprocess.DEVNULL)
    louver = Path(sys.executable).with_name("louver")
    rivals = {
        "click": partial(run, [sys.executable, "-c", "import click"]),
        "help": partial(run, [louver, "--help"]),
        "quote": partial(run, [louver, "quote", "browsing", "3"], env=owner.env),
    }
    return in_turns(rivals, 30)


def serve_bare(listener):
    async def empty(_):
        return web.Response()

    app = web.Application()
    app.router.add_post("/", empty)
    web.run_app(app, sock=listener, print=None, access_log=None)


def serve_wallet(listener, home):
    async def main():
        session = Session(home, listener.getsockname()[1])
        session.run_token = "benchmark"
        session.hold(Vault.open(home, PASSPHRASE))
        async with serving(listener, session, [*all_routes(), extra]):
            await asyncio.Event().wait()

    asyncio.run(main())


@contextmanager
def connected(serve, *arguments):
    """A function that posts, over one kept connection, to a server in another process."""
    with socket.create_server(("127.0.0.1", 0)) as listener:
        server = multiprocessing.get_context("spawn").Process(
            target=serve, args=(listener, *arguments)
        )
        server.start()
        try:
            with closing(HTTPConnection(*listener.getsockname())) as connection:
                yield partial(post, connection)
        finally:
            server.kill()


def post(connection, path):
    body = json.dumps({"amount": AMOUNT}).encode()
    connection.request("POST", path, body, {"Authorization": "Bearer benchmark"})
    response = connection.getresponse()
    response.read()
    assert response.status == 200


def quoting(home):
    with connected(serve_bare) as bare, connected(serve_wallet, home) as wallet:
        rivals = {"empty": partial(bare, "/"), "solve": partial(wallet, "/solve")}
        return in_turns(rivals | {"quote": partial(wallet, QUOTE)}, 10, calls=100)


def lengthen_ledger(market, entries):
    """Sell once, and copy that sale under other ids, half of them to other brokers."""
    market.buy(AMOUNT)
    with Vault.open(market.owner.home, PASSPHRASE) as vault, vault.transaction() as db:
        db.execute(
            "WITH RECURSIVE copies (n) AS (SELECT 2 UNION ALL SELECT n + 1 FROM copies WHERE n < ?)"
            " INSERT INTO offers SELECT lower(hex(randomblob(16))),"
            " iif(n % 2, origin, 'https://' || (n % 100) || '.example'), n, signed, terms,"
            " received, state, deadline, counter, rule, acceptance, sale, sealed, named"
            " FROM copies, (SELECT * FROM offers LIMIT 1)",
            (entries,),
        )
        db.execute(
            "INSERT INTO ledger SELECT NULL, id, offers.origin, profile, edition, method, currency,"
            " first.received, paid_at FROM offers, (SELECT * FROM ledger LIMIT 1) AS first"
            " WHERE id != first.offer"
        )
    assert market.ask("GET", "/v1/ledger?limit=1")[0]["number"] == entries


def idling(market):
    """The megabytes of a daemon that has imported, quoted and sold, and its CPU seconds at rest."""
    daemon = psutil.Process(market.daemon.pid)
    time.sleep(1)
    before = sum(daemon.cpu_times()[:2])
    time.sleep(IDLE_SECONDS)
    return daemon.memory_info().rss / 1e6, sum(daemon.cpu_times()[:2]) - before


def main():
    # With another environment the daemon starts as a user's does, and is not forked with the
    # libraries that the tests have loaded.
    os.environ["BENCHMARK"] = "1"
    with tempfile.TemporaryDirectory() as folder, ExitStack() as running:
        markets = {
            n: running.enter_context(open_market(Path(folder, str(n)))) for n in (SHORT, LONG)
        }
        started = starting(markets[SHORT].owner)
        for entries, market in markets.items():
            lengthen_ledger(market, entries)
        quote = in_turns({n: partial(m.quote, AMOUNT) for n, m in markets.items()}, 100)
        sale = in_turns({n: partial(m.buy, AMOUNT) for n, m in markets.items()}, 30)
        megabytes, busy = idling(markets[SHORT])
        served = quoting(markets[SHORT].owner.home)

    ratios = [
        ("`louver --help`", started["help"], "importing click", started["click"], 2),
        ("`louver quote`, daemon unlocked", started["quote"], "`--help`", started["help"], 3),
        ("Solve and reply", served["solve"], "an empty aiohttp route", served["empty"], 5),
        (f"A quote, {LONG:,} sales on", quote[LONG], f"after {SHORT}", quote[SHORT], 1.5),
        (f"A sale, {LONG:,} sales on", sale[LONG], f"after {SHORT}", sale[SHORT], 1.5),
    ]
    print_table(
        "The wallet",
        ("What", "Time", "Against", "Time"),
        [
            (what, duration(ours), rival, duration(theirs))
            for what, ours, rival, theirs, _ in ratios
        ],
    )
    print(
        f"\nA whole quote, with the informed buyer's estimate, takes {duration(served['quote'])}."
    )
    print_targets(
        [
            *(
                (f"{what}: within {most}×", f"{ours / theirs:.2f}×", ours <= most * theirs)
                for what, ours, _, theirs, most in ratios
            ),
            ("The idle daemon: under 120 MB", f"{megabytes:.0f} MB", megabytes < 120),
            (f"The idle daemon: no CPU in {IDLE_SECONDS} s", f"{busy:.2f} s", not busy),
        ]
    )


if __name__ == "__main__":
    main()
