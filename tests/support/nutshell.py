"""Nutshell's mint and Nutshell's wallet, run by the Python of .venv-mint. See mints.py.

It prints the mint's address, then answers one JSON command a line until its input ends.
"""

import asyncio
import gc
import json
import os
import socket
import sys
import time
from hashlib import sha256


def stay_on_loopback(event, arguments):
    if event in ("socket.connect", "socket.sendto"):
        host = arguments[1][0]
    elif event in ("socket.getaddrinfo", "socket.gethostbyname"):
        host = arguments[0]
    else:
        return
    if host not in ("127.0.0.1", b"127.0.0.1"):
        print(f"Nutshell tried to reach {host}", file=sys.stderr, flush=True)
        os._exit(3)


class Commands:
    """Nutshell is imported late, because it reads its settings on import."""

    def __init__(self, url):
        self.url = url
        self.wallets = {}

    async def wallet(self, unit):
        from cashu.wallet.wallet import Wallet

        if unit not in self.wallets:
            self.wallets[unit] = await Wallet.with_db(self.url, f"wallet-{unit}", unit=unit)
            await self.wallets[unit].load_mint()
        return self.wallets[unit]

    async def token(self, amount, unit, url, sizes=None, legacy=False, dleq=False, locked=False):
        wallet = await self.wallet(unit)
        quote = await wallet.request_mint(amount + locked * 10)
        while not (await wallet.get_mint_quote(quote.quote)).paid:
            await asyncio.sleep(0.01)
        sizes = sizes or [1 << bit for bit in range(64) if quote.amount >> bit & 1]
        proofs = await wallet.mint(quote.amount, quote_id=quote.quote, split=sizes)
        if locked:
            lock = await wallet.create_p2pk_lock(await wallet.create_p2pk_pubkey())
            _, proofs = await wallet.swap_to_send(proofs, amount, secret_lock=lock)
        text = await wallet.serialize_proofs(proofs, include_dleq=dleq, legacy=legacy)
        token = self.read(text, legacy)
        if legacy:
            token.token[0].mint = url
        else:
            token.m = url
        return token.serialize(include_dleq=dleq)

    def read(self, text, legacy):
        from cashu.core.base import TokenV3, TokenV4

        return (TokenV3 if legacy else TokenV4).deserialize(text)

    async def redeem(self, token, unit):
        wallet = await self.wallet(unit)
        proofs = self.read(token, token.startswith("cashuA")).proofs
        await wallet._expand_short_keyset_ids(proofs)
        await wallet.redeem(proofs)
        return sum(proof.amount for proof in proofs)

    async def invoice(self, amount, preimage):
        """An invoice of another Lightning node than the mint's, in satoshis."""
        from bolt11 import Bolt11, MilliSatoshi, TagChar, Tags, encode

        tags = Tags()
        tags.add(TagChar.description, "A withdrawal")
        tags.add(TagChar.payment_secret, os.urandom(32).hex())
        tags.add(TagChar.payment_hash, sha256(bytes.fromhex(preimage)).hexdigest())
        invoice = Bolt11("bc", int(time.time()), tags, MilliSatoshi(amount * 1000))
        return encode(invoice, os.urandom(32).hex())

    async def rotate(self, unit, fee_ppk, expires, short_id):
        from cashu.core.base import Unit
        from cashu.core.settings import settings
        from cashu.mint.startup import ledger

        version = settings.version
        settings.version = "0.18.0" if short_id else version  # It decides the kind of id.
        keyset = await ledger.rotate_next_keyset(Unit[unit], None, fee_ppk, expires)
        settings.version = version
        self.wallets.pop(unit, None)
        return keyset.id

    async def lightning(self, state):
        from cashu.core.settings import settings

        settings.fakewallet_pay_invoice_state = settings.fakewallet_payment_state = state


def read_without_threads():
    """Nutshell hands each step of a query to a thread, which takes most of its time.

    Only a write can have to wait for a lock, so the other steps can be taken at once.
    """
    from aiosqlite import Connection

    in_thread = Connection._execute

    async def execute(self, step, *arguments, **options):
        is_read = step.__name__ == "execute" and arguments[0].lstrip().startswith("SELECT")
        if is_read or step.__name__ in ("cursor", "fetchall", "close"):
            return step(*arguments, **options)
        return await in_thread(self, step, *arguments, **options)

    Connection._execute = execute


async def main():
    replies, sys.stdout = sys.stdout, sys.stderr
    listener = socket.create_server(("127.0.0.1", 0))
    url = os.environ["MINT_URL"] = f"http://127.0.0.1:{listener.getsockname()[1]}"

    import uvicorn

    read_without_threads()
    server = uvicorn.Server(uvicorn.Config("cashu.mint.app:app", loop="asyncio", access_log=False))
    serving = asyncio.create_task(server.serve([listener]))
    while not server.started:
        assert not serving.done()
        await asyncio.sleep(0.01)
    print(json.dumps({"result": url}), file=replies, flush=True)
    commands = Commands(url)
    while line := await asyncio.to_thread(sys.stdin.readline):
        name, arguments = json.loads(line)
        try:
            reply = {"result": await getattr(commands, name)(**arguments)}
        except Exception as error:  # noqa: BLE001
            reply = {"error": repr(error)}
        print(json.dumps(reply), file=replies, flush=True)
    os._exit(0)


if __name__ == "__main__":
    gc.set_threshold(100_000)
    sys.addaudithook(stay_on_loopback)
    asyncio.run(main())
