"""A study of 10,000 participants, 50 at a time: `python -m tests.benchmarks.study [COUNT]`.

The service is the real one, in its own process, and pays each participant in ecash. The wallets
and the mint are simulated, with real signatures, so that most of the time is the service's.
"""

import asyncio
import random
import secrets
import subprocess
import sys
import tempfile
import time

import msgspec
import psutil
from aiohttp import ClientSession, web
from coincurve import PublicKey

from louver_cashu import blinding, tokens
from louver_cashu.keysets import derive_id
from louver_cashu.models import Keys, Keyset, Proof
from louver_protocol import Acceptance, ApparentProfile, CashuTerms, RateCard, Status
from louver_protocol.wallet_side import read_offer, seal_release, sign_acceptance, wallet_key
from tests.benchmarks.measuring import duration, print_table, print_targets
from tests.support.studies import PRICE, Operator, free_port, ticket_of

AT_A_TIME = 50


class SimulatedMint:
    """It signs whatever it is asked to, and refuses to let a coin be spent twice."""

    def __init__(self):
        self.port = free_port()
        self.url = f"http://127.0.0.1:{self.port}"
        self._private = {2**bit: secrets.randbelow(blinding.ORDER - 1) + 1 for bit in range(32)}
        public = {size: blinding.public_key(key) for size, key in self._private.items()}
        self._keys = Keys(derive_id(Keyset("01", "usd", True, 100), Keys("", public)), public)
        self._spent = set()

    def token(self, size):
        secret = secrets.token_hex()
        signature = self._sign(size, blinding.hash_to_curve(secret.encode()))
        proof = Proof(size, self._keys.id, secret, signature)
        return tokens.encode(self.url, "usd", [proof])

    def spend(self, coin_secrets):
        points = {blinding.hash_to_curve(secret.encode()) for secret in coin_secrets}
        assert not points & self._spent
        self._spent |= points

    async def answer(self, request):
        body = await request.json() if request.can_read_body else None
        match request.path.split("/")[2]:
            case "info":
                reply = {"nuts": {nut: {"supported": True} for nut in ("7", "9")}}
            case "keysets":
                reply = {"keysets": [Keyset(self._keys.id, "usd", True, 100)]}
            case "keys":
                reply = {"keysets": [self._keys]}
            case "checkstate":
                states = {y: "SPENT" if y in self._spent else "UNSPENT" for y in body["Ys"]}
                reply = {"states": [{"Y": y, "state": state} for y, state in states.items()]}
            case "swap":
                self.spend(coin["secret"] for coin in body["inputs"])
                signed = [o | {"C_": self._sign(o["amount"], o["B_"])} for o in body["outputs"]]
                reply = {"signatures": signed}
        return web.Response(body=msgspec.json.encode(reply))

    def _sign(self, size, point):
        return (
            PublicKey(bytes.fromhex(point))
            .multiply(self._private[size].to_bytes(32))
            .format()
            .hex()
        )


async def take_part(session, operator, mint, ticket, travel):
    async def call(name, **fields):
        body = msgspec.to_builtins({"ticket": ticket, **fields})
        async with session.post(f"{operator.origin}/api/{name}", json=body) as response:
            assert response.status == 200, await response.text()
            return await response.json()

    seed, now, named = secrets.token_bytes(32), int(time.time()), operator.settings["categories"]
    common = {"origin": operator.origin, "profile": "browsing", "categories": [*named, "others"]}
    card = RateCard(
        **common,
        id=secrets.token_hex(16),
        currency="USD",
        full_price=PRICE,
        payment=["cashu"],
        wallet_key=wallet_key(seed),
        only=named,
    )
    await call("look")
    offer = read_offer((await call("bid", card=card))["offer"], origin=operator.origin, now=now)
    cashu = CashuTerms(unit="usd", mints=[mint.url])
    due = Acceptance(amount=PRICE, currency="USD", pay_by=now + 3600, cashu=cashu)
    signed = sign_acceptance(due, offer=offer.id, origin=operator.origin, seed=seed)
    status = Status(offer=offer.id, state="accepted", signed_acceptance=signed)
    token = tokens.decode((await call("accept", status=status))["token"])
    mint.spend(proof.secret for proof in token.proofs)
    profile = ApparentProfile(**common, offer=offer.id, apparent=[travel, 0, 1_000_000 - travel])
    key = offer.terms.encryption_key
    await call("deliver", release=seal_release(profile, seed=seed, encryption_key=key))


async def crowd(operator, mint, service, shares):
    """The clock, the service's CPU time and its memory, at the start and after each participant."""

    def reading():
        return time.perf_counter(), sum(service.cpu_times()[:2]), service.memory_info().rss

    waiting = zip(map(ticket_of, operator.json("invite", len(shares))), shares, strict=True)
    readings = [reading()]

    async def one_after_another():
        for ticket, travel in waiting:
            await take_part(session, operator, mint, ticket, travel)
            readings.append(reading())
            if (done := len(readings) - 1) % 1000 == 0:
                seconds, cpu = (readings[-1][i] - readings[0][i] for i in (0, 1))
                print(f"{done:,} after {seconds:.0f} s, and {cpu:.0f} s of CPU", file=sys.stderr)

    async with ClientSession() as session:
        await asyncio.gather(*(one_after_another() for _ in range(AT_A_TIME)))
        key = operator.json("results", "--link")["link"].partition("#")[2]
        headers = {"Authorization": f"Bearer {key}"}
        async with session.get(f"{operator.origin}/api/results", headers=headers) as response:
            found = (await response.json())["results"]
    return readings, found, max(memory for *_, memory in [*readings, reading()])


async def run(folder, shares):
    mint = SimulatedMint()
    runner = web.ServerRunner(web.Server(mint.answer, access_log=None))
    await runner.setup()
    await web.TCPSite(runner, "127.0.0.1", mint.port).start()
    operator = Operator(folder, mint=mint.url, budget=2 * len(shares))
    await asyncio.to_thread(operator.run, "fund", mint.token(2**24))
    command = [sys.executable, "-m", "louver_protocol", "study", "serve", operator.folder]
    with subprocess.Popen(command, stderr=subprocess.PIPE, text=True) as service:
        try:
            assert any("Listening" in line for line in service.stderr)
            return await crowd(operator, mint, psutil.Process(service.pid), shares)
        finally:
            service.kill()
            await runner.cleanup()


def main(count=10_000):
    draw, part = random.Random(0), count // 10
    shares = [10_000 * draw.randint(0, 40) for _ in range(count)]
    with tempfile.TemporaryDirectory() as folder:
        readings, found, memory = asyncio.run(run(folder, shares))
    assert (found["participants"], found["spent"] + found["balance"]) == (count, 2**24)
    assert found["estimates"][0]["mean"] == sum(shares) / (count * 1_000_000)

    def each(start):
        return [(readings[start + part][i] - readings[start][i]) / part for i in (0, 1)]

    first, last = each(0), each(count - part)
    print_table(
        f"A study of {count:,} participants, {AT_A_TIME} at a time",
        ("Participants", "Time for each", "The service's CPU for each"),
        [(f"First {part:,}", *map(duration, first)), (f"Last {part:,}", *map(duration, last))],
    )
    ratio, cpu_ratio = last[0] / first[0], last[1] / first[1]
    print_targets(
        [
            (
                f"The last {part:,} at most 1.5 times as slow as the first",
                f"{ratio:.2f} times, and {cpu_ratio:.2f} in CPU",
                ratio <= 1.5,
            ),
            ("Under 200 MB, with the results page", f"{memory / 1e6:.0f} MB", memory < 200e6),
        ]
    )


if __name__ == "__main__":
    main(*map(int, sys.argv[1:]))
