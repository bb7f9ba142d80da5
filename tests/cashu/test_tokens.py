import base64
import json
from contextlib import suppress

import cbor2
import msgspec
import pytest
from hypothesis import given
from hypothesis import strategies as st

from louver_cashu import limits, tokens
from louver_cashu.errors import BadToken
from louver_cashu.models import Dleq, Proof
from louver_protocol import wallet_side

MINT, POINT = "https://mint.example", "02" + "ab" * 32
PROOFS = [
    Proof(2, "00" + "11" * 7, "first", POINT),
    Proof(8, "01" + "22" * 32, "second", POINT, Dleq("0e" * 32, "05" * 32, "07" * 32)),
]
V4 = tokens.encode(MINT, "usd", PROOFS)


def wrap(prefix, data):
    return prefix + base64.urlsafe_b64encode(data).decode()


def v3(proofs, mints=(MINT,)):
    entries = [{"mint": mint, "proofs": proofs} for mint in mints]
    return wrap("cashuA", json.dumps({"token": entries}).encode())


def proof(**changes):
    return msgspec.to_builtins(PROOFS[0]) | changes


def v4(**changes):
    return wrap(
        "cashuB", cbor2.dumps(cbor2.loads(base64.urlsafe_b64decode(V4[6:] + "==")) | changes)
    )


@pytest.mark.parametrize(
    "text",
    [
        V4,
        f"cashu:{V4}",
        f" {V4[:76]}\r\n{V4[76:]}\n",
        v4(m=f"{MINT}/", d="a memo", later=[1]),
        v3(msgspec.to_builtins(PROOFS)),
    ],
    ids=["plain", "URI", "wrapped", "unknown fields", "V3"],
)
def test_one_token_may_be_written_in_many_ways(text):
    token = tokens.decode(text)
    assert (token.mint, token.proofs) == (MINT, PROOFS)
    assert token.fingerprint() == tokens.Token(MINT, "usd", PROOFS[::-1]).fingerprint()
    assert token.fingerprint() != tokens.Token(MINT, "usd", PROOFS[:1]).fingerprint()


BAD = {
    "empty": ("", "does not start"),
    "later version": ("cashuC" + V4[6:], "does not start"),
    "cut short": (V4[:-8], "incomplete"),
    "not ASCII": (V4 + "é", "incomplete"),
    "too long": (V4 + " " * 100_000, "longer than"),
    "no proofs": (v3([]), "from 1 to"),
    "too many proofs": (v3([proof(secret=str(i)) for i in range(201)]), "from 1 to"),
    "many keysets": (v3([proof(secret=str(i), id=f"{i:016}") for i in range(9)]), "keysets"),
    "two mints": (v3([proof()], [MINT, "https://other.example"]), "one mint"),
    "repeated proof": (v3([proof(), proof(amount=4)]), "twice"),
    "P2PK": (v3([proof(secret='["P2PK", {"nonce": "1", "data": "02"}]')]), "locked"),
    "HTLC": (v3([proof(secret=' ["HTLC",{}]')]), "locked"),
    "negative": (v3([proof(amount=-2)]), "altered"),
    "fraction": (v3([proof(amount=2.5)]), "altered"),
    "huge sum": (v3([proof(amount=2**52), proof(amount=2**52, secret="b")]), "too large"),
    "path as keyset": (v3([proof(id="../../v1/info")]), "altered"),
    "lone surrogate": (v3([proof(secret="\ud800")]), "altered"),
    "deep JSON": (wrap("cashuA", b'{"x":' + b"[" * 50_000), "altered"),
    "deep CBOR": (wrap("cashuB", b"\x81" * 50_000), "altered"),
    "endless CBOR": (wrap("cashuB", b"\x9b" + b"\x7f" * 8), "altered"),
    "shared value": (v4(later=[cbor2.CBORTag(28, [1]), cbor2.CBORTag(29, 0)]), "altered"),
    "big number": (v4(later=2**80), "altered"),
}


@pytest.mark.parametrize("fault", BAD)
def test_a_bad_token_is_refused_with_its_reason(fault):
    text, reason = BAD[fault]
    with pytest.raises(BadToken, match=reason):
        tokens.decode(text)


@given(st.sampled_from([V4, v3([proof()])]), st.data())
def test_a_damaged_token_is_refused_or_still_well_formed(text, data):
    raw = bytearray(base64.urlsafe_b64decode(text[6:] + "=="))
    raw[data.draw(st.integers(0, len(raw) - 1))] = data.draw(st.integers(0, 255))
    with suppress(BadToken):
        token = tokens.decode(wrap(text[:6], raw))
        assert tokens.decode(tokens.encode(MINT, "usd", token.proofs)).proofs == token.proofs


def test_the_limits_of_a_token_are_those_of_the_protocol():
    assert limits.MAX_TOKEN_LENGTH == wallet_side.limits.MAX_TOKEN_LENGTH
    assert limits.MAX_AMOUNT == wallet_side.limits.MAX_INTEGER


def test_a_secret_stays_out_of_tracebacks():
    assert "first" not in repr(tokens.decode(V4))
