"""The amount and payment hash of a Lightning invoice (BOLT 11). The mint checks the rest."""

import re
from contextlib import suppress
from hashlib import sha256

from msgspec import Struct

from louver_cashu import limits
from louver_cashu.errors import BadInput

_PREFIX = re.compile(r"ln(?:bc|bcrt|tb|tbs|sb)(?:([1-9][0-9]{0,18})([munp]?))?")
_PICOBITCOINS = {"": 10**12, "m": 10**9, "u": 10**6, "n": 10**3, "p": 1}
# Lengths and the tag are in the invoice's five-bit words.
_TIMESTAMP_LENGTH, _SIGNATURE_LENGTH, _HASH_LENGTH = 7, 104, 52
_HASH_TAG = 1


class Invoice(Struct, frozen=True):
    text: str
    satoshis: int
    """Rounded up."""
    payment_hash: bytes

    def is_paid_by(self, preimage: str) -> bool:
        """The payee reveals the preimage only in return for the payment."""
        with suppress(ValueError):
            return sha256(bytes.fromhex(preimage)).digest() == self.payment_hash
        return False


def decode(typed: str) -> Invoice:
    from bech32 import bech32_decode

    text = "".join(typed.split()).lower().removeprefix("lightning:")
    prefix, words = bech32_decode(text if len(text) <= limits.MAX_INVOICE_LENGTH else "")
    match, payment_hash = _PREFIX.fullmatch(prefix or ""), _payment_hash(words or [])
    if not (match and payment_hash):
        raise _bad(f"{typed[:40]!r} is not a Lightning invoice, or a part of it is wrong.")
    if not match[1]:
        raise _bad("The invoice has no amount.")
    satoshis = -(-int(match[1]) * _PICOBITCOINS[match[2]] // 10**4)
    if satoshis > limits.MAX_AMOUNT:
        raise _bad("The invoice's amount is too large.")
    return Invoice(text, satoshis, payment_hash)


def _payment_hash(words: list[int]) -> bytes:
    """Empty if there is none. Each field is a tag, two words of length, and its data."""
    from bech32 import convertbits

    fields = words[_TIMESTAMP_LENGTH:-_SIGNATURE_LENGTH]
    while len(fields) >= 3:
        end = 3 + 32 * fields[1] + fields[2]
        if fields[0] == _HASH_TAG and end == 3 + _HASH_LENGTH <= len(fields):
            return bytes(convertbits(fields[3:end], 5, 8) or [])[:32]
        fields = fields[end:]
    return b""


def _bad(message: str) -> BadInput:
    advice = "Create an invoice with an amount in your Lightning wallet. It starts with lnbc."
    return BadInput("bad_invoice", message, advice)
