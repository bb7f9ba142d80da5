"""A broker that can misbehave in each way that a wallet must refuse.

It writes its JWS by hand, not with `louver_protocol`, so that it can sign what the kit would not,
and so that it checks the wire format independently.

    broker = RogueBroker()
    broker.offer(card)                    # sound
    broker.offer(card, amount=5)          # any term can be replaced, added or made ABSENT
    broker.forge("expired", card)         # refused with FAULTS["expired"].code
    broker.with_new_keys().offer(card)    # key_changed, once the first key is pinned
    broker.offer(card, nonce=terms_of(first)["nonce"])    # replayed
"""

import base64
import json
import secrets
import time
from collections.abc import Callable
from typing import NamedTuple

import msgspec
from cryptography.hazmat.primitives.asymmetric.ed25519 import Ed25519PrivateKey
from cryptography.hazmat.primitives.asymmetric.x25519 import X25519PrivateKey

from louver_protocol import Broker

ORIGIN = "https://broker.example"
DAY = 24 * 3600
ABSENT = object()
# Under this Ed25519 key, the curve's neutral point, this signature is valid for every message.
NEUTRAL_KEY = (1).to_bytes(32, "little")
NEUTRAL_SIGNATURE = NEUTRAL_KEY + bytes(32)


def b64(data):
    return base64.urlsafe_b64encode(data).rstrip(b"=").decode()


def unb64(text):
    return base64.urlsafe_b64decode(text + "=" * (-len(text) % 4))


def terms_of(jws):
    return json.loads(unb64(jws.split(".")[1]))


def compact_jws(header, payload, sign):
    """`header` and `payload` are dicts, or the exact bytes to sign."""
    signed = ".".join(
        b64(part if isinstance(part, bytes) else json.dumps(part).encode())
        for part in (header, payload)
    )
    return f"{signed}.{b64(sign(signed.encode()))}"


def changed(fields, changes):
    return {name: value for name, value in (fields | changes).items() if value is not ABSENT}


class RogueBroker:
    """`clock` gives Unix seconds. `kit` is an honest `Broker` with the same keys."""

    def __init__(self, origin=ORIGIN, name="Example Research", *, clock=time.time):
        self.kit = Broker.create(origin, name)
        self.origin, self.name, self.clock = origin, name, clock
        keys = json.loads(self.kit.dumps())
        self.signer = Ed25519PrivateKey.from_private_bytes(unb64(keys["signing_secret"]))
        self.opener = X25519PrivateKey.from_private_bytes(unb64(keys["encryption_secret"]))
        self.key = b64(self.signer.public_key().public_bytes_raw())
        self.encryption_key = b64(self.opener.public_key().public_bytes_raw())

    def with_new_keys(self):
        return RogueBroker(self.origin, self.name, clock=self.clock)

    def now(self):
        return int(self.clock())

    def jwk(self, **changes):
        return changed({"kty": "OKP", "crv": "Ed25519", "x": self.key}, changes)

    def header(self, **changes):
        return changed({"alg": "Ed25519", "typ": "louver-offer+jws", "jwk": self.jwk()}, changes)

    def terms(self, card, /, **changes):
        card = msgspec.to_builtins(card)
        sound = {
            "version": 1,
            "origin": self.origin,
            "name": self.name,
            "card": card["id"],
            "profile": card["profile"],
            "amount": max(1, card["full_price"] // 2),
            "currency": card["currency"],
            "purpose": "Audience statistics",
            "retention_days": 30,
            "expires": self.now() + DAY,
            "nonce": secrets.token_urlsafe(16),
            "encryption_key": self.encryption_key,
        }
        return changed(sound, changes)

    def sign(self, payload, **header_changes):
        return compact_jws(self.header(**header_changes), payload, self.signer.sign)

    def offer(self, card, /, **changes):
        return self.sign(self.terms(card, **changes))

    def forge(self, fault, card):
        return FAULTS[fault].make(self, card)

    def open_release(self, release, *, card, offer):
        return self.kit.open_release(release, card=card, offer=offer)


class Fault(NamedTuple):
    code: str
    make: Callable


def _terms(**changes):
    return lambda broker, card: broker.offer(card, **changes)


def _header(**changes):
    return lambda broker, card: broker.sign(broker.terms(card), **changes)


def _expiring_in(seconds):
    return lambda broker, card: broker.offer(card, expires=broker.now() + seconds)


def _altered(broker, card):
    terms = broker.terms(card)
    signature = unb64(broker.sign(terms).split(".")[2])
    raised = terms | {"amount": terms["amount"] + 1}
    return compact_jws(broker.header(), raised, lambda _: signature)


def _impersonated(broker, card):
    return broker.with_new_keys().sign(broker.terms(card), jwk=broker.jwk())


def _unsigned(broker, card):
    return compact_jws(broker.header(alg="none"), broker.terms(card), lambda _: b"")


def _small_order_key(broker, card):
    header = broker.header(jwk=broker.jwk(x=b64(NEUTRAL_KEY)))
    return compact_jws(header, broker.terms(card), lambda _: NEUTRAL_SIGNATURE)


def _private_key_in_header(broker, card):
    return broker.sign(broker.terms(card), jwk=broker.jwk(d=b64(broker.signer.private_bytes_raw())))


def _two_amounts(broker, card):
    return broker.sign(b'{"amount": 1, ' + json.dumps(broker.terms(card)).encode()[1:])


def _wrong_currency(broker, card):
    return broker.offer(card, currency="CHF" if broker.terms(card)["currency"] != "CHF" else "JPY")


# Offers that a wallet refuses whatever it has seen before, and the code that it must give.
FAULTS = {
    "oversized": Fault("too_large", _terms(purpose="x" * 13_000)),
    "not_a_jws": Fault("malformed", lambda broker, card: json.dumps(broker.terms(card))),
    "unsigned": Fault("malformed", _unsigned),
    "other_algorithm": Fault("malformed", _header(alg="EdDSA")),
    "other_type": Fault("malformed", _header(typ="louver-release+jws")),
    "critical_header": Fault("malformed", _header(crit=["b64"], b64=True)),
    "private_key_in_header": Fault("malformed", _private_key_in_header),
    "altered": Fault("bad_signature", _altered),
    "impersonated": Fault("bad_signature", _impersonated),
    "small_order_key": Fault("bad_signature", _small_order_key),
    "future_version": Fault("unsupported_version", _terms(version=2, resale=True)),
    "two_amounts": Fault("malformed", _two_amounts),
    "hidden_term": Fault("malformed", _terms(resale=True)),
    "nothing_offered": Fault("malformed", _terms(amount=0)),
    "unsealable_key": Fault("malformed", _terms(encryption_key=b64(bytes(32)))),
    "wrong_origin": Fault("wrong_origin", _terms(origin="https://someone-else.example")),
    "expired": Fault("expired", _expiring_in(-1)),
    "expiry_too_far": Fault("expiry_too_far", _expiring_in(31 * DAY)),
    "wrong_currency": Fault("wrong_currency", _wrong_currency),
    "stale_card": Fault("stale_card", _terms(card="0" * 32)),
}
