import hashlib
import json
import string

import pytest
from hypothesis import given
from hypothesis import strategies as st
from msgspec import to_builtins
from msgspec.structs import replace

from louver_protocol import Offer, ProtocolError, offer_id
from louver_protocol.wallet_side import check_against_card, limits, read_offer
from tests.support.brokers import (
    ABSENT,
    DAY,
    FAULTS,
    NEUTRAL_SIGNATURE,
    ORIGIN,
    b64,
    compact_jws,
    terms_of,
    unb64,
)

BASE64URL = string.ascii_uppercase + string.ascii_lowercase + string.digits + "-_"
PRIME = 2**255 - 19


@pytest.fixture(scope="module")
def verdict(broker, card):
    """The code that a wallet refuses an offer with, or "sound"."""

    def judge(jws, origin=ORIGIN, card=card):
        try:
            check_against_card(read_offer(jws, origin=origin, now=broker.now()).terms, card)
        except ProtocolError as error:
            return error.code
        return "sound"

    return judge


def test_a_sound_offer_gives_its_id_key_and_terms(broker, card):
    jws = broker.offer(card)
    offer = read_offer(jws, origin=ORIGIN, now=broker.now())
    assert offer.id == offer_id(jws) == hashlib.sha256(jws.encode()).digest()[:16].hex()
    assert offer.key == broker.key
    assert to_builtins(offer.terms) == terms_of(jws)


@pytest.mark.parametrize("fault", FAULTS)
def test_each_fault_is_refused_by_name(fault, broker, card, verdict):
    assert verdict(broker.forge(fault, card)) == FAULTS[fault].code


def test_the_checks_run_in_the_listed_order(broker, card, verdict):
    """Start with every fault at once, and mend them one at a time."""
    faults = [
        ("too_large", "purpose", "x" * 13_000),
        ("malformed", "typ", "JWT"),
        ("bad_signature", "jwk", broker.with_new_keys().jwk()),
        ("unsupported_version", "version", 2),
        ("malformed", "encryption_key", b64(bytes(32))),
        ("wrong_origin", "origin", "https://other.example"),
        ("expired", "expires", 0),
        ("wrong_currency", "currency", "EUR"),
        ("stale_card", "card", "0" * 32),
    ]
    for mended, (code, _, _) in enumerate(faults):
        terms = {name: value for _, name, value in faults[mended:]}
        header = {name: terms.pop(name) for name in ("typ", "jwk") if name in terms}
        assert verdict(broker.sign(broker.terms(card, **terms), **header)) == code


@pytest.mark.parametrize(
    ("seconds", "expected"),
    [(0, "expired"), (1, "sound"), (30 * DAY, "sound"), (30 * DAY + 1, "expiry_too_far")],
)
def test_expiry_at_its_edges(seconds, expected, broker, card, verdict):
    assert verdict(broker.offer(card, expires=broker.now() + seconds)) == expected


def test_an_offer_passed_on_by_another_site_is_refused(broker, card, verdict):
    assert verdict(broker.offer(card), origin=f"{ORIGIN}:8443") == "wrong_origin"


def test_an_insecure_origin_is_refused_even_if_it_matches(broker, card, verdict):
    origin = "http://broker.example"
    jws = broker.offer(card, origin=origin)
    assert verdict(jws, origin, replace(card, origin=origin)) == "wrong_origin"


@pytest.mark.parametrize("change", [{"profile": "spending"}, {"origin": "https://other.example"}])
def test_a_cards_id_does_not_serve_another_profile_or_site(change, broker, card, verdict):
    assert verdict(broker.offer(card), card=replace(card, **change)) == "stale_card"


@pytest.mark.parametrize("name", sorted(set(Offer.__struct_fields__) - {"pays"}))
def test_every_term_is_required(name, broker, card, verdict):
    assert verdict(broker.offer(card, **{name: ABSENT})) == "malformed"
    assert verdict(broker.offer(card, **{name: None})) == "malformed"


@pytest.mark.parametrize(
    ("name", "values"),
    [
        ("version", ["1", True, 1.0]),
        ("amount", [-1, 2**53, 2.5, 250.0, "250", True, float("nan")]),
        ("currency", ["usd", "USD\n", "USDT", "ＵＳＤ"]),
        ("card", ["5E" * 16, "5e" * 16 + "\n"]),
        ("name", ["", "x" * 81, "\ud800"]),
        ("profile", ["", "x" * 65]),
        ("purpose", ["", "x" * 501]),
        ("retention_days", [-1, 36_501]),
        ("nonce", ["x" * 15, "x" * 65, " " * 16]),
        ("encryption_key", ["B" * 42, "B" * 43, "B" * 42 + "A="]),
    ],
)
def test_a_term_out_of_bounds_is_malformed(name, values, broker, card, verdict):
    assert {verdict(broker.offer(card, **{name: value})) for value in values} == {"malformed"}


def test_the_largest_lawful_offer_fits_however_it_is_escaped(broker, card):
    origin = f"https://{'.'.join(['a' * 63] * 3)}.{'a' * 61}.:65535"
    text = {"name": "🦉" * 80, "profile": "🦉" * 64, "purpose": "🦉" * 500, "nonce": "x" * 64}
    jws = broker.offer(card, origin=origin, amount=2**53 - 1, retention_days=36_500, **text)
    assert len(origin) == limits.MAX_ORIGIN_LENGTH
    assert to_builtins(read_offer(jws, origin=origin, now=broker.now()).terms) == terms_of(jws)


def test_a_header_holds_nothing_but_its_three_members(broker, card, verdict):
    changes = [
        *({name: ABSENT} for name in ("alg", "typ", "jwk")),
        {"alg": "HS256"},
        {"alg": ["Ed25519"]},
        {"kid": "1"},
        {"crit": []},
        {"jwk": broker.jwk(crv="X25519")},
        {"jwk": broker.jwk(x=broker.key[:-1])},
    ]
    assert {verdict(broker.sign(broker.terms(card), **c)) for c in changes} == {"malformed"}


def test_the_usual_wrong_algorithm_is_told_the_right_one(broker, card):
    with pytest.raises(ProtocolError, match='must be "Ed25519"'):
        read_offer(broker.forge("other_algorithm", card), origin=ORIGIN, now=broker.now())


def test_a_repeated_key_is_found_when_nested_or_escaped(broker, card, verdict):
    header = json.dumps(broker.header()).replace('"x"', f'"\\u0078": "{broker.key}", "x"')
    jws = compact_jws(header.encode(), broker.terms(card), broker.signer.sign)
    assert verdict(jws) == "malformed"


def test_a_signed_payload_that_is_no_utf8_json_object_is_malformed(broker, card, verdict):
    sound = json.dumps(broker.terms(card))
    payloads = [
        b"",
        b"[]",
        sound.encode("utf-16"),
        sound.encode("utf-8-sig"),
        sound.encode() + b"{}",
        sound.encode().replace(b"Audience", b"\xff"),
        b'{"version": 1, "x": ' + b"[" * 5000 + b"]" * 5000 + b"}",
        b'{"version": 1, "x": ' + b"9" * 5000 + b"}",
    ]
    assert {verdict(broker.sign(payload)) for payload in payloads} == {"malformed"}


def test_no_character_of_an_offer_can_be_changed(broker, card, verdict):
    jws = broker.offer(card)
    edits = (jws[:i] + ("A" if c != "A" else "B") + jws[i + 1 :] for i, c in enumerate(jws))
    assert set(map(verdict, edits)) == {"malformed", "bad_signature"}


def test_an_offer_cannot_be_respelled_to_get_a_second_id(broker, card, verdict):
    jws = broker.offer(card)
    signed, signature = jws.rsplit(".", 1)
    r, s = unb64(signature)[:32], int.from_bytes(unb64(signature)[32:], "little")
    group_order = 2**252 + 27742317777372353535851937790883648493
    assert verdict(f"{signed}.{b64(r + (s + group_order).to_bytes(32, 'little'))}") == (
        "bad_signature"
    )
    spare_bit_set = jws[:-1] + BASE64URL[BASE64URL.index(jws[-1]) + 1]
    respelled = [spare_bit_set, f"{jws}==", f"{jws}\n", f" {jws}", f"{jws}.", f"{jws}é"]
    assert set(map(verdict, respelled)) == {"malformed"}


def square_roots(a):
    root = pow(a, (PRIME + 3) // 8, PRIME)
    roots = (root, root * pow(2, (PRIME - 1) // 4, PRIME) % PRIME)
    return {r for x in roots for r in (x, -x % PRIME) if (r * r - a) % PRIME == 0}


def small_order_ys():
    """From the curve's equation. Doubling a point of order 8 gives y = 0, so d·y⁴ + 2y² = 1."""
    d = -121665 * pow(121666, -1, PRIME) % PRIME
    squares = [(root - 1) * pow(d, -1, PRIME) % PRIME for root in square_roots(1 + d)]
    return {0, 1, PRIME - 1}.union(*map(square_roots, squares))


def test_every_spelling_of_a_small_order_signing_key_is_refused(broker, card):
    ys = small_order_ys() | {PRIME, PRIME + 1}
    keys = [(y + sign).to_bytes(32, "little") for y in ys for sign in (0, 2**255)]
    assert len(keys) == 14
    for key in keys:
        header = broker.header(jwk=broker.jwk(x=b64(key)))
        jws = compact_jws(header, broker.terms(card), lambda _: NEUTRAL_SIGNATURE)
        with pytest.raises(ProtocolError, match="small order"):
            read_offer(jws, origin=ORIGIN, now=broker.now())


def test_every_small_order_encryption_key_is_refused_before_payment(broker, card, verdict):
    us = {(1 + y) * pow(1 - y, -1, PRIME) % PRIME for y in small_order_ys() - {1}}
    us |= {PRIME - 1, PRIME, PRIME + 1}
    keys = [b64((u + spare).to_bytes(32, "little")) for u in us for spare in (0, 2**255)]
    assert {verdict(broker.offer(card, encryption_key=key)) for key in keys} == {"malformed"}


@given(parts=st.lists(st.text() | st.binary().map(b64), max_size=4))
def test_any_other_text_is_refused_by_name(parts, verdict):
    assert verdict(".".join(parts)) == "malformed"
