"""Secrets derived from a seed (NUT-13), so that the mint can help to find lost coins again.

Each output has a counter, which must be signed only once for a seed and keyset. Use a separate
seed for each mint: with a shared one, a mint could copy another's keyset and learn its secrets.
"""

import hmac
from collections.abc import Iterable

from louver_cashu import blinding, limits
from louver_cashu.errors import MintUnavailable
from louver_cashu.mint import Mint
from louver_cashu.models import Exchange, Keys, Output, Proof

_HARDENED = 2**31

_Node = tuple[int, bytes]
"""A BIP-32 private key and its chain code."""


def outputs(
    seed: bytes, keyset_id: str, counters: Iterable[int], sizes: Iterable[int]
) -> list[Output]:
    made = []
    for counter, size in zip(counters, sizes, strict=True):
        secret, factor = (f"{number:064x}" for number in _derive(seed, keyset_id, counter))
        made.append(Output(size, secret, factor, blinding.blind(secret.encode(), factor), counter))
    return made


def search(
    mint: Mint, seed: bytes, keys: Keys, start: int = 0, known_end: int = 0
) -> tuple[list[Proof], int]:
    """All signed coins from the counter `start` on, spent or not, and the first counter after them.

    It ends after a long run of unsigned counters that lies beyond `known_end`.
    """
    found: list[Proof] = []
    end = max(start, known_end)
    for first in range(start, end + limits.MAX_SEARCH, limits.SEARCH_BATCH):
        if first >= end + limits.SEARCH_GAP:
            return found, end
        counters = range(first, first + limits.SEARCH_BATCH)
        batch = outputs(seed, keys.id, counters, [1] * len(counters))
        counter_of = dict(zip((output.secret for output in batch), counters, strict=True))
        for proof in mint.restore(Exchange([], batch, keys)):
            found.append(proof)
            end = max(end, counter_of[proof.secret] + 1)
    raise MintUnavailable(mint.url, "restored more coins than a wallet can have")


def _derive(seed: bytes, keyset_id: str, counter: int) -> tuple[int, int]:
    """The secret and the blinding factor."""
    if keyset_id.startswith("00"):
        master = hmac.digest(b"Bitcoin seed", seed, "sha512")
        node = int.from_bytes(master[:32]), master[32:]
        for index in (129372, 0, int(keyset_id, 16) % (_HARDENED - 1), counter):
            node = _child(node, _HARDENED + index)
        return _child(node, 0)[0], _child(node, 1)[0]
    message = b"Cashu_KDF_HMAC_SHA256" + bytes.fromhex(keyset_id) + counter.to_bytes(8)
    secret, factor = (hmac.digest(seed, message + kind, "sha256") for kind in (b"\0", b"\1"))
    return int.from_bytes(secret), int.from_bytes(factor) % blinding.ORDER


def _child(parent: _Node, index: int) -> _Node:
    """BIP-32's CKDpriv."""
    key, chain = parent
    data = key.to_bytes(33) if index >= _HARDENED else bytes.fromhex(blinding.public_key(key))
    digest = hmac.digest(chain, data + index.to_bytes(4), "sha512")
    return (int.from_bytes(digest[:32]) + key) % blinding.ORDER, digest[32:]
