from hashlib import sha256

import pytest
from bech32 import bech32_encode, convertbits

from louver_cashu import invoices
from louver_cashu.errors import BadInput

PREIMAGE = "5e" * 32
HASH = [1, 1, 20, *convertbits(sha256(bytes.fromhex(PREIMAGE)).digest(), 8, 5)]


def invoice(prefix, fields=HASH):
    return bech32_encode(prefix, [0] * 7 + fields + [0] * 104)


@pytest.mark.parametrize(
    ("prefix", "satoshis"),
    [
        ("lnbc2", 200_000_000),
        ("lntb20m", 2_000_000),
        ("lnbcrt2500u", 250_000),
        ("lntbs10n", 1),
        ("lnbc10010p", 2),
    ],
)
def test_the_amount_is_read_in_satoshis(prefix, satoshis):
    assert invoices.decode(f"LIGHTNING:{invoice(prefix).upper()}\n").satoshis == satoshis


def test_the_hash_is_found_behind_other_fields():
    description, hash_of_wrong_length = [13, 0, 3, 1, 1, 20], [1, 0, 1, 7]
    read = invoices.decode(invoice("lnbc1u", description + hash_of_wrong_length + HASH))
    assert [read.is_paid_by(one) for one in (PREIMAGE, "00" * 32, "text")] == [True, False, False]


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (invoice("lnbc"), "no amount"),
        (invoice("lnbc" + "9" * 19), "too large"),
        (invoice("lnbc1u").replace("lnbc1u", "lnbc2u"), "not a Lightning invoice"),
        (invoice("lnbc1x"), "not a Lightning invoice"),
        (invoice("lnbc1u", HASH[:-1]), "not a Lightning invoice"),
    ],
    ids=["no amount", "huge", "mistyped", "unknown multiplier", "no hash"],
)
def test_a_bad_invoice_is_named(text, words):
    with pytest.raises(BadInput, match=words):
        invoices.decode(text)
