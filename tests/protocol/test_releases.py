import json

import pytest
from cryptography.hazmat.primitives import hpke
from cryptography.hazmat.primitives.asymmetric.ed25519 import Ed25519PrivateKey
from msgspec import to_builtins
from msgspec.structs import replace

from louver_protocol import ApparentProfile, ProtocolError, offer_id
from louver_protocol.wallet_side import seal_release, wallet_key
from tests.support.brokers import ORIGIN, b64, compact_jws, terms_of, unb64

SUITE = hpke.Suite(hpke.KEM.X25519, hpke.KDF.HKDF_SHA256, hpke.AEAD.AES_128_GCM)
HEADER = {"alg": "Ed25519", "typ": "louver-release+jws"}


def info(offer):
    return b"louver-release/1/" + offer_id(offer).encode()


@pytest.fixture
def offer(broker, card):
    return broker.offer(card)


@pytest.fixture
def profile(card, offer):
    return ApparentProfile(
        offer=offer_id(offer),
        origin=ORIGIN,
        profile=card.profile,
        categories=card.categories,
        apparent=[476_000, 414_000, 110_000],
    )


@pytest.fixture
def seal(broker, seed):
    return lambda profile: seal_release(profile, seed=seed, encryption_key=broker.encryption_key)


@pytest.fixture
def by_hand(broker, offer, profile, seed):
    """A release as another wallet might write it, right or wrong."""

    def write(header=HEADER, seed=seed, context=None, **changes):
        sign = Ed25519PrivateKey.from_private_bytes(seed).sign
        jws = compact_jws(header, to_builtins(profile) | changes, sign)
        sealed = SUITE.encrypt(jws.encode(), broker.opener.public_key(), context or info(offer))
        return {"version": 1, "offer": offer_id(offer), "sealed": b64(sealed)}

    return write


def refusal(broker, release, card, offer):
    with pytest.raises(ProtocolError) as caught:
        broker.open_release(release, card=card, offer=offer)
    return caught.value.code


def test_the_wallets_key_is_that_of_rfc_8032_test_1():
    seed = bytes.fromhex("9d61b19deffd5a60ba844af492ec2cc44449c5697b326919703bac031cae7f60")
    public = "d75a980182b10ab7d54bfed3c964073a0ee172f3daa62325af021a68f707511a"
    assert wallet_key(seed) == b64(bytes.fromhex(public))


def test_a_release_holds_the_signed_profile_and_nothing_else(broker, offer, profile, seal, seed):
    release = to_builtins(seal(profile))
    assert release.keys() == {"version", "offer", "sealed"}
    jws = SUITE.decrypt(unb64(release["sealed"]), broker.opener, info=info(offer)).decode()
    signed, signature = jws.rsplit(".", 1)
    assert unb64(signature) == Ed25519PrivateKey.from_private_bytes(seed).sign(signed.encode())
    assert json.loads(unb64(jws.split(".")[0])) == HEADER
    assert terms_of(jws) == {
        "version": 1,
        "offer": offer_id(offer),
        "origin": ORIGIN,
        "profile": "browsing",
        "categories": ["health", "food", "travel"],
        "apparent": [476_000, 414_000, 110_000],
    }


def test_a_release_opens_long_after_its_offer_expired(broker, card, offer, profile, seal):
    assert broker.open_release(seal(profile), card=card, offer=offer) == profile


def test_a_broker_ignores_fields_that_a_later_wallet_adds(broker, card, offer, profile, by_hand):
    release, card = by_hand(new=1) | {"new": 1}, to_builtins(card) | {"new": 1}
    assert broker.open_release(release, card=card, offer=offer) == profile


def test_the_length_of_a_release_says_nothing_of_the_shares(profile, seal):
    shares = [[1_000_000, 0, 0], [999_989, 10, 1], [333_334, 333_333, 333_333]]
    profiles = [replace(profile, empty=True), *(replace(profile, apparent=s) for s in shares)]
    assert len({len(seal(one).sealed) for one in profiles}) == 1


def test_the_largest_lawful_profile_can_be_delivered(broker, card, offer, profile, seal):
    categories = [f"{i:03}" + "\x01" * 61 for i in range(1000)]
    profile = replace(profile, categories=categories, apparent=[1000] * 1000)
    card = replace(card, categories=categories)
    assert broker.open_release(seal(profile), card=card, offer=offer) == profile


@pytest.mark.parametrize(
    "fault",
    [
        {"seed": bytes(32)},
        {"context": b"louver-release/1/" + b"0" * 32},
        {"header": HEADER | {"typ": "louver-offer+jws"}},
        {"header": HEADER | {"alg": "none"}},
        {"version": 2},
        {"offer": "0" * 32},
        {"origin": "https://other.example"},
        {"profile": "spending"},
        {"categories": ["food", "health", "travel"]},
        {"apparent": [476_000, 414_000, 109_999]},
        {"apparent": [500_000, 500_000]},
        {"apparent": [1_000_000, 1, -1]},
        {"apparent": [999_999.5, 0.5, 0]},
    ],
    ids=lambda fault: next(iter(fault)),
)
def test_a_release_that_is_not_what_was_bought_is_refused(fault, broker, card, offer, by_hand):
    assert refusal(broker, by_hand(**fault), card, offer) == "bad_release"


def test_a_release_changed_on_its_way_is_refused(broker, card, offer, profile, seal):
    release = seal(profile)
    data = unb64(release.sealed)
    flipped = [data[:i] + bytes([data[i] ^ 1]) + data[i + 1 :] for i in (0, 32, len(data) - 1)]
    for damaged in [*flipped, data[:-1], data[:5], bytes(32) + data[32:]]:
        assert refusal(broker, replace(release, sealed=b64(damaged)), card, offer) == "bad_release"
    assert refusal(broker, replace(release, offer="0" * 32), card, offer) == "bad_release"


def test_a_release_serves_one_broker_and_one_offer(broker, card, offer, profile, seal):
    release, second = seal(profile), broker.offer(card)
    assert refusal(broker.with_new_keys(), release, card, offer) == "bad_release"
    assert refusal(broker, replace(release, offer=offer_id(second)), card, second) == "bad_release"


def test_a_release_of_another_version_says_so(broker, card, offer):
    assert refusal(broker, {"version": 2}, card, offer) == "unsupported_version"


def test_an_unsound_profile_is_not_sealed_and_the_error_shows_no_share(profile, seal):
    with pytest.raises(ProtocolError) as caught:
        seal(replace(profile, apparent=[777_777, 777_777, -555_554]))
    assert "777" not in str(caught.value)
    assert "555" not in str(caught.value)
