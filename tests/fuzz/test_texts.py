"""What owners type and brokers send is understood, or refused in our own words."""

import json
from contextlib import suppress

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from louver.api.identity import PairingCode
from louver.errors import LouverError
from louver.wallet.money import format_number, parse_amount
from louver.wallet.selling.sites import owners_origin
from louver_cashu import tokens
from louver_cashu.errors import CashuError
from louver_cashu.transport import mint_url
from louver_protocol import ProtocolError
from louver_protocol.wallet_side import check_origin, read_offer, read_payment
from tests.cashu.test_tokens import V4
from tests.fuzz import ROUNDS
from tests.support.brokers import RogueBroker

BROKER = RogueBroker(clock=lambda: 1_800_000_000)
TERMS = BROKER.terms({"id": "0" * 32, "profile": "mine", "full_price": 9, "currency": "USD"})
PIECES = st.text(max_size=3) | st.sampled_from(
    [*"[]@:/.%-\0\n²٣ß\ud800", "xn--", "9" * 5000, "a" * 70, "1e999", "::", "\\ud800"]
)
JSON = st.recursive(
    st.none() | st.booleans() | st.integers() | st.floats() | PIECES,
    lambda inner: st.lists(inner, max_size=2) | st.dictionaries(PIECES, inner, max_size=2),
    max_leaves=3,
)


def rewritten_token(text):
    token = tokens.decode(text)
    return tokens.encode("https://mint.example", "usd", token.proofs)


# Each takes a text to its one spelling, so a second pass must change nothing.
PARSERS = {
    "amount": (lambda text: format_number(parse_amount(text, "USD"), "USD"), "1234.50"),
    "pairing code": (lambda text: str(PairingCode.parse(text)), "ABCD-" * 5 + "0123@8000"),
    "typed site": (owners_origin, "https://Bücher.example:8443/buy"),
    "origin": (check_origin, "http://[::1]:8000"),
    "mint address": (mint_url, "http://localhost:3338/cashu/"),
    "token": (rewritten_token, V4),
    "payment": (
        lambda text: read_payment(text) and text,
        json.dumps({"version": 1, "offer": "0" * 32, "token": "cashuBabc"}),
    ),
}


@pytest.mark.parametrize(("parse", "sound"), PARSERS.values(), ids=PARSERS)
@settings(max_examples=ROUNDS)
@given(edits=st.lists(st.tuples(st.floats(0, 1), st.integers(0, 3), PIECES), max_size=3))
def test_a_mistyped_text(parse, sound, edits):
    text = sound
    for place, cut, piece in edits:
        at = int(place * len(text))
        text = text[:at] + piece + text[at + cut :]
    try:
        spelled = parse(text)
    except (CashuError, LouverError, ProtocolError):
        assert text != sound
    else:
        assert parse(spelled) == spelled


@settings(max_examples=3 * ROUNDS)
@given(st.sampled_from([*TERMS, "alg", "typ", "jwk", "crit"]), JSON)
def test_a_well_signed_offer_with_any_value_in_any_field(field, value):
    in_terms = field in TERMS
    terms = TERMS | {field: value} if in_terms else TERMS
    signed = BROKER.sign(terms, **({} if in_terms else {field: value}))
    with suppress(ProtocolError):
        offer = read_offer(signed, origin=BROKER.origin, now=BROKER.now())
        assert in_terms
        assert getattr(offer.terms, field) == value
