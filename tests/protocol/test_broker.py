import json
import time

import msgspec
import pytest
from msgspec.structs import replace

from louver_protocol import ApparentProfile, Broker, ProtocolError, offer_id
from louver_protocol.wallet_side import check_against_card, read_offer, seal_release
from tests.support.brokers import ORIGIN, terms_of

PROMISES = {"purpose": "Études d’audience", "retention_days": 30}
DUE = {"amount": 250, "currency": "USD", "pay_by": 1}
ECASH = {"cashu": {"unit": "usd", "mints": ["https://mint.example"]}}


@pytest.fixture
def kit():
    return Broker.create(ORIGIN, "Example Research")


def as_received(message):
    return json.loads(msgspec.json.encode(message))


def test_a_whole_sale_in_plain_json_across_a_restart(kit, card, seed):
    before = int(time.time())
    jws = kit.sign_offer(as_received(card), 250, expires_in=600, **PROMISES)
    offer = read_offer(jws, origin=ORIGIN, now=before)
    terms = offer.terms
    check_against_card(terms, card)
    assert (offer.key, terms.name, terms.amount) == (kit.key, "Example Research", 250)
    assert (terms.purpose, terms.retention_days) == ("Études d’audience", 30)
    assert before <= terms.expires - 600 <= time.time()

    profile = ApparentProfile(
        offer=offer.id,
        origin=ORIGIN,
        profile=card.profile,
        categories=card.categories,
        apparent=[476_000, 414_000, 110_000],
    )
    release = as_received(seal_release(profile, seed=seed, encryption_key=terms.encryption_key))
    restarted = Broker.loads(kit.dumps())
    assert restarted.open_release(release, card=as_received(card), offer=jws) == profile
    assert restarted.key == kit.key


def test_each_offer_has_a_fresh_nonce(kit, card):
    assert len({terms_of(kit.sign_offer(card, 1, **PROMISES))["nonce"] for _ in range(3)}) == 3


@pytest.mark.parametrize("amount", [0, 2.5, "250", 2**53])
def test_a_bad_amount_is_named_before_it_is_signed(amount, kit, card):
    with pytest.raises(ProtocolError, match=r"\$\.amount"):
        kit.sign_offer(card, amount, **PROMISES)


def test_another_sites_card_is_not_answered(kit, card):
    with pytest.raises(ProtocolError, match="made for another origin"):
        kit.sign_offer(replace(card, origin="https://other.example"), 1, **PROMISES)


@pytest.mark.parametrize("not_a_card", [None, "{}", {"code": "unavailable"}, {"id": object()}])
def test_what_is_no_card_is_malformed(not_a_card, kit):
    with pytest.raises(ProtocolError) as refusal:
        kit.sign_offer(not_a_card, 1, **PROMISES)
    assert refusal.value.code == "malformed"


@pytest.mark.parametrize(
    ("origin", "name", "code"),
    [(f"{ORIGIN}/", "Example", "wrong_origin"), (ORIGIN, "x" * 81, "malformed")],
)
def test_a_broker_that_no_wallet_would_accept_is_not_created(origin, name, code):
    with pytest.raises(ProtocolError) as refusal:
        Broker.create(origin, name)
    assert refusal.value.code == code


def test_keys_saved_by_the_first_version_still_load_even_after_an_editor():
    saved = {
        "version": 1,
        "origin": ORIGIN,
        "name": "Example Research",
        "signing_secret": "A" * 43,
        "encryption_secret": "A" * 43,
    }
    text = "\ufeff" + json.dumps(saved, indent=2).replace("\n", "\r\n") + "\r\n"
    kit = Broker.loads(text)
    assert kit.key == "O2onvM62pC1io6jQKm8Nc2UyFXcd4kOmOsBIoYtZ2ik"
    assert json.loads(kit.dumps()) == saved


def test_damaged_keys_are_refused_without_being_shown(kit):
    text = kit.dumps()
    secret = json.loads(text)["signing_secret"]
    for damaged in ["", text[:-20], text.replace(secret, secret[:-1]), text.replace("https", "x")]:
        with pytest.raises(ValueError, match="not a broker's keys") as refusal:
            Broker.loads(damaged)
        assert secret[:20] not in str(refusal.value)


def test_no_repr_shows_a_private_key(kit):
    saved = json.loads(kit.dumps())
    shown = repr(kit) + repr(kit._identity)
    assert saved["signing_secret"] not in shown
    assert saved["encryption_secret"] not in shown


@pytest.mark.parametrize(
    ("change", "words"),
    [
        ({"offer": "0" * 32}, "another offer"),
        ({"state": "paid"}, "It is paid"),
        ({"acceptance": DUE | ECASH | {"amount": 251}}, "another price"),
        ({"acceptance": DUE | ECASH | {"currency": "EUR"}}, "another price"),
        ({"acceptance": DUE}, "does not take ecash"),
    ],
)
def test_it_pays_only_an_acceptance_of_its_own_offer_at_its_own_price(card, change, words):
    broker = Broker.create(card.origin, "Example Research")
    offer = broker.sign_offer(card, 250, purpose="Counting", retention_days=1)
    status = {
        "version": 1,
        "offer": offer_id(offer),
        "state": "accepted",
        "acceptance": DUE | ECASH,
    }
    payment = broker.pay(status, offer=offer, token="cashuBsecret\n")
    assert (payment.offer, payment.token) == (offer_id(offer), "cashuBsecret")
    assert "secret" not in repr(payment)
    with pytest.raises(ProtocolError, match=words):
        broker.pay(status | change, offer=offer, token="cashuBsecret")
