"""Write protocol/schemas, and any file of protocol/vectors that is missing.

Published vectors are never rewritten: they are what keeps version 1 the same.
"""

import json
import secrets
from pathlib import Path

import msgspec
from cryptography.hazmat.primitives import hpke
from cryptography.hazmat.primitives.asymmetric.ed25519 import Ed25519PrivateKey

from louver_protocol import ApparentProfile, Offer, Payment, RateCard, Release, Status, offer_id
from louver_protocol._messages import Accepted
from louver_protocol.wallet_side import wallet_key
from tests.support.brokers import ABSENT, DAY, FAULTS, RogueBroker, b64, changed, compact_jws

FOLDER = Path(__file__).parents[2] / "protocol"
MESSAGES = {
    "rate-card": RateCard,
    "offer": Offer,
    "status": Status,
    "payment": Payment,
    "release": Release,
    "apparent-profile": ApparentProfile,
}
SCHEMAS = MESSAGES | {"accepted": Accepted}
NOW = 1_800_000_000
SUITE = hpke.Suite(hpke.KEM.X25519, hpke.KDF.HKDF_SHA256, hpke.AEAD.AES_128_GCM)
RELEASE_HEADER = {"alg": "Ed25519", "typ": "louver-release+jws"}


def schema_of(kind):
    definitions = msgspec.json.schema(kind)["$defs"]
    schema = definitions.pop(kind.__name__)
    schema["required"].insert(0, "version")  # Only the constructor has a default for it.
    dialect = {"$schema": "https://json-schema.org/draft/2020-12/schema"}
    return dialect | schema | ({"$defs": definitions} if definitions else {})


class Sale:
    """One sale, with messages written by hand so that they can be wrong."""

    def __init__(self, **card):
        self.broker, self.seed = RogueBroker(clock=lambda: NOW), secrets.token_bytes(32)
        self.card = {
            "version": 1,
            "id": secrets.token_hex(16),
            "origin": self.broker.origin,
            "profile": "browsing",
            "categories": ["health", "food", "travel"],
            "currency": "USD",
            "full_price": 1000,
            "payment": ["manual", "cashu"],
            "wallet_key": wallet_key(self.seed),
        } | card
        self.offer = self.broker.offer(self.card)
        self.id = offer_id(self.offer)
        self.profile = {
            "version": 1,
            "offer": self.id,
            "origin": self.broker.origin,
            "profile": "browsing",
            "categories": self.card["categories"],
            "apparent": [476_000, 414_000, 110_000],
        }

    def release(self, header=RELEASE_HEADER, seed=None, to=None, bound=None, pad=0, **changes):
        payload = json.dumps(self.profile | changes).encode() + b" " * pad
        sign = Ed25519PrivateKey.from_private_bytes(seed or self.seed).sign
        key = (to or self.broker).opener.public_key()
        info = f"louver-release/1/{bound or self.id}".encode()
        sealed = SUITE.encrypt(compact_jws(header, payload, sign).encode(), key, info)
        return {"version": 1, "offer": self.id, "sealed": b64(sealed)}


def offer_vectors(sale):
    broker, card = sale.broker, sale.card
    sound = {
        "sound": sale.offer,
        "any_script": broker.offer(card, name="調査 <b>", purpose="Études\nde marché"),
        "last_second": broker.offer(card, expires=NOW + 1),
        "thirty_days": broker.offer(card, expires=NOW + 30 * DAY),
        "above_the_full_price": broker.offer(card, amount=5000),
    }
    faulty = {name: (fault.code, broker.forge(name, card)) for name, fault in FAULTS.items()} | {
        "expires_now": ("expired", broker.offer(card, expires=NOW)),
        "fractional_amount": ("malformed", broker.offer(card, amount=2.5)),
        "padded_signature": ("malformed", f"{sale.offer}=="),
    }
    cases = [{"name": n, "result": "ok", "id": offer_id(j), "jws": j} for n, j in sound.items()]
    cases += [{"name": n, "result": code, "jws": j} for n, (code, j) in faulty.items()]
    return {"now": NOW, "origin": broker.origin, "card": card, "cases": cases}


def release_vectors(sale):
    sound, other = sale.release(), secrets.token_hex(16)
    flipped = "A" if sound["sealed"][60] != "A" else "B"
    bad = {
        "names_another_offer": sound | {"offer": other},
        "altered": sound | {"sealed": sound["sealed"][:60] + flipped + sound["sealed"][61:]},
        "sealed_to_another_broker": sale.release(to=sale.broker.with_new_keys()),
        "sealed_for_another_offer": sale.release(bound=other),
        "signed_by_another_wallet": sale.release(seed=secrets.token_bytes(32)),
        "other_type": sale.release(header=RELEASE_HEADER | {"typ": "louver-offer+jws"}),
        "future_version": sale.release(version=2),
        "wrong_sum": sale.release(apparent=[476_000, 414_000, 110_001]),
        "negative_share": sale.release(apparent=[-1, 890_001, 110_000]),
        "missing_share": sale.release(apparent=[500_000, 500_000]),
        "signed_for_another_offer": sale.release(offer=other),
        "signed_for_another_origin": sale.release(origin="https://someone-else.example"),
        "other_categories": sale.release(categories=["food", "health", "travel"]),
    }
    good = {"sound": sound, "padded": sale.release(pad=3), "later_field": sale.release(later=1)}
    cases = [{"name": n, "release": r, "profile": sale.profile} for n, r in good.items()]
    cases += [{"name": n, "release": r, "profile": None} for n, r in bad.items()]
    keys = json.loads(sale.broker.kit.dumps())
    return {"broker": keys, "card": sale.card, "offer": sale.offer, "cases": cases}


def message_vectors(sale):
    head = {"version": 1, "offer": sale.id}
    due = {"amount": 500, "currency": "USD", "pay_by": NOW + 14 * DAY}
    ways = {
        "manual": {"instructions": "", "reference": sale.id[:12]},
        "cashu": {"unit": "usd", "mints": ["https://mint.example"]},
    }
    # schema: (a sound message, changes that keep it sound, changes that spoil it)
    table = {
        "rate-card": (
            sale.card,
            [{"rates": {"food": 400, "travel": 600}}, {"payment": ["later"], "later": 1}],
            [{"categories": []}, {"currency": "usd"}, {"full_price": -1}, {"wallet_key": "AA"}],
        ),
        "offer": (
            sale.broker.terms(sale.card),
            [{"retention_days": 0}],
            [{"resale": True}, {"amount": 0}, {"amount": "5"}, {"nonce": "short"}, {"name": ""}],
        ),
        "status": (
            head | {"state": "offered"},
            [{"state": "accepted", "acceptance": due | ways}, {"state": "declined", "counter": 9}],
            [{"state": "sold"}, {"acceptance": ways}, {"offer": f"{sale.id}\n"}],
        ),
        "payment": (head | {"token": "cashuB…"}, [], [{"token": ""}, {"token": ABSENT}]),
        "release": (sale.release(), [], [{"sealed": "not base64url"}]),
        "apparent-profile": (sale.profile, [], [{"apparent": [0.476, 0.414, 0.11]}]),
    }
    return {
        name: {
            "valid": [changed(sound, change) for change in [{}, *harmless]],
            "invalid": [
                changed(sound, change) for change in [{"version": ABSENT}, {"version": 2}, *spoilt]
            ],
        }
        for name, (sound, harmless, spoilt) in table.items()
    }


def named_vectors(_):
    """A named sale, with a signed acceptance and a release that states its terms."""
    sale = Sale(
        categories=["travel", "food", "others"],
        only=["travel", "food"],
        stand_ins=[],
        source="imported",
        precision=10_000,
        optional_terms=["pays"],
        full_price=500,
    )
    sale.offer = sale.broker.offer(sale.card, amount=500, pays={"mints": ["https://mint.example"]})
    sale.id = offer_id(sale.offer)
    terms = {"amount": 500, "currency": "USD"}
    sale.profile |= terms | {"offer": sale.id, "apparent": [150_000, 80_000, 770_000]}
    sale.profile |= {"stand_ins": [], "accepted_at": NOW}
    cashu = {"unit": "usd", "mints": ["https://mint.example"]}
    due = terms | {"pay_by": NOW + 14 * DAY, "cashu": cashu}
    status = {"version": 1, "offer": sale.id, "state": "accepted", "acceptance": due}

    def signed(typ="louver-acceptance+jws", seed=sale.seed, **changes):
        payload = {"version": 1, "offer": sale.id, "origin": sale.broker.origin, "acceptance": due}
        sign = Ed25519PrivateKey.from_private_bytes(seed).sign
        jws = compact_jws(
            {"alg": "Ed25519", "typ": typ}, json.dumps(payload | changes).encode(), sign
        )
        return status | {"signed_acceptance": jws}

    elsewhere = due | {"cashu": cashu | {"mints": ["https://someone-else.example"]}}
    good = {"sound": signed(), "unsigned_copy_altered": signed() | {"acceptance": elsewhere}}
    bad = {
        "not_signed": status,
        "signed_by_another_wallet": signed(seed=secrets.token_bytes(32)),
        "other_type": signed(typ="louver-release+jws"),
        "signed_for_another_offer": signed(offer=secrets.token_hex(16)),
        "signed_for_another_origin": signed(origin="https://someone-else.example"),
        "other_amount": signed(acceptance=due | {"amount": 501}),
    }
    spoilt = {"amount": 499, "currency": "EUR", "stand_ins": ["food"]}
    return {
        "broker": json.loads(sale.broker.kit.dumps()),
        "card": sale.card,
        "offer": sale.offer,
        "statuses": [{"name": n, "status": s, "acceptance": due} for n, s in good.items()]
        + [{"name": n, "status": s, "acceptance": None} for n, s in bad.items()],
        "cases": [{"name": "sound", "release": sale.release(), "profile": sale.profile}]
        + [
            {"name": f"other_{field}", "release": sale.release(**{field: value}), "profile": None}
            for field, value in spoilt.items()
        ],
    }


def empty_vectors(sale):
    """A release from an owner who had nothing to count, and the shares that a broker may use."""
    sold = {"health": 0.476, "food": 0.414, "travel": 0.11}
    cases = [
        ("empty", True, sale.profile | {"empty": True}, {}),
        ("not_empty", False, sale.profile, sold),
        ("not_a_boolean", "yes", None, None),
    ]
    return {
        "broker": json.loads(sale.broker.kit.dumps()),
        "card": sale.card,
        "offer": sale.offer,
        "cases": [
            {"name": name, "release": sale.release(empty=flag), "profile": profile, "shares": used}
            for name, flag, profile, used in cases
        ],
    }


def write(path, value):
    path.parent.mkdir(exist_ok=True)
    path.write_text(json.dumps(value, indent=2) + "\n")


if __name__ == "__main__":
    for name, kind in SCHEMAS.items():
        write(FOLDER / "schemas" / f"{name}.json", schema_of(kind))
    sale = Sale()
    makers = {"offers": offer_vectors, "releases": release_vectors, "messages": message_vectors}
    makers |= {"named": named_vectors, "empty": empty_vectors}
    for name, make in makers.items():
        if not (path := FOLDER / "vectors" / f"{name}.json").exists():
            write(path, make(sale))
