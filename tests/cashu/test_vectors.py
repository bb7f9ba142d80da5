"""The official vectors of cashubtc/nuts, read from the Markdown in which they are published."""

import json
import re

import msgspec
import pytest

from louver_cashu import blinding, tokens
from louver_cashu.errors import BadToken
from louver_cashu.keysets import derive_id
from louver_cashu.models import BlindSignature, Dleq, Keys, Keyset, Proof


@pytest.fixture
def section(shared):
    def read(nut, heading):
        text = (shared / "samples" / "cashu" / f"{nut}-tests.md").read_text()
        level = heading.split()[0]
        return re.split(rf"\n#{{2,{len(level)}}} ", text.split(f"\n{heading}\n")[1])[0]

    return read


def values(text):
    return re.findall(r'^\S[^:\n]*: +"?([0-9a-f]{64,66})\b', text, re.MULTILINE)


def objects(text):
    return re.findall(r"```json\n(.*?)```", text, re.DOTALL)


def serialised(text):
    return re.findall(r"^[\w=-]{100,}$", text, re.MULTILINE)


def test_hash_to_curve(section):
    found = values(section("00", "### Hash-to-curve function"))
    assert len(found) == 6
    assert [blinding.hash_to_curve(bytes.fromhex(one)) for one in found[::2]] == found[1::2]


def test_blinding(section):
    found = values(section("00", "### Blinded messages"))
    assert len(found) == 6
    for message, factor, blinded in (found[:3], found[3:]):
        assert blinding.blind(bytes.fromhex(message), factor) == blinded


def test_v3_tokens(section):
    text = section("00", "## Serialization of TokenV3")
    (entry,) = json.loads(objects(text)[0])["token"]
    no_prefix, wrong_prefix, *good = serialised(section("00", "## Deserialization of TokenV3"))
    assert len(good) == 3
    for token in map(tokens.decode, [*serialised(text), *good]):
        assert {"mint": token.mint, "proofs": msgspec.to_builtins(token.proofs)} == entry
    for bad in (no_prefix, wrong_prefix):
        with pytest.raises(BadToken):
            tokens.decode(bad)


@pytest.mark.parametrize("heading", ["### Single keyset", "### Multiple keysets"])
def test_v4_tokens(section, heading):
    text = section("00", heading)
    (encoded,) = serialised(text)
    token = tokens.decode(encoded)
    assert [(str(p.amount), p.secret, p.signature) for p in token.proofs] == re.findall(
        r'"a": (\d+),\s+"s": "(\w+)",\s+"c": h\'(\w+)\'', text
    )
    assert {proof.keyset for proof in token.proofs} == set(re.findall(r"\"i\": h'(\w+)'", text))
    has_memo = '"d":' in text
    assert has_memo or tokens.encode(token.mint, token.unit, token.proofs) == encoded


@pytest.mark.parametrize(("heading", "count"), [("## Version 1", 2), ("## Version 2", 3)])
def test_keyset_ids(section, heading, count):
    vectors = section("02", heading).split("Keyset id: ")[1:]
    assert len(vectors) == count
    for vector in vectors:
        stated = dict(re.findall(r"- ([\w ]+): `(\w+)`", vector))
        keyset = Keyset(
            vector.split("`")[1],
            stated.get("Unit", "sat"),
            True,
            int(stated.get("Input fee ppk", 0)),
            int(stated.get("Final expiry", 0)),
        )
        keys = {int(amount): key for amount, key in json.loads(objects(vector)[0]).items()}
        assert derive_id(keyset, Keys(keyset.id, keys)) == keyset.id


def test_the_dleq_challenge(section):
    *points, digest = values(section("12", "## `hash_e` function"))
    assert blinding.challenge(*points) == digest


def test_dleq_on_a_signature(section):
    _, key, blinded, signature, e, s = values(section("12", "## Deterministic nonce derivation"))
    assert blinding.signature_holds(Dleq(e, s), key, blinded, signature)
    assert not blinding.signature_holds(Dleq(s, e), key, blinded, signature)
    text = section("12", "## DLEQ verification on `BlindSignature`")
    signed = msgspec.json.decode(objects(text)[0], type=BlindSignature)
    assert blinding.signature_holds(signed.dleq, *values(text), signed.signature)


def test_dleq_on_a_proof(section):
    text = section("12", "## DLEQ verification on `Proof`")
    proof = msgspec.json.decode(objects(text)[0], type=Proof)
    assert blinding.proof_holds(proof, *values(text))
    assert not blinding.proof_holds(msgspec.structs.replace(proof, secret="x"), *values(text))
