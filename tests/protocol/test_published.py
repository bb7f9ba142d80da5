"""The schemas, the vectors and the specification, against the code."""

import json
import re

import msgspec
import pytest
from jsonschema import Draft202012Validator

from louver.categories import CATEGORIES
from louver.wallet.broker import door
from louver.wallet.selling import cards, offers
from louver_cashu import limits as ecash_limits
from louver_protocol import Broker, Pays, ProtocolError, RateCard
from louver_protocol._encoding import decode_message, from_base64url
from louver_protocol._errors import TEXTS
from louver_protocol._offers import verify_offer
from louver_protocol.wallet_side import check_against_card, limits, read_offer
from tests.protocol.publish import FOLDER, MESSAGES, SCHEMAS, schema_of

SPEC = (FOLDER / "SPEC.md").read_text(encoding="utf-8")


def published(name):
    return json.loads((FOLDER / f"{name}.json").read_text())


def cases(vectors):
    return pytest.mark.parametrize("case", vectors["cases"], ids=lambda case: case["name"])


def section(heading):
    return re.search(rf"^#+ {heading}\n(.*?)^#", SPEC, re.DOTALL | re.MULTILINE)[1]


OFFERS, RELEASES = published("vectors/offers"), published("vectors/releases")
NAMED, EMPTY = published("vectors/named"), published("vectors/empty")


@pytest.mark.parametrize(("name", "kind"), MESSAGES.items())
def test_the_schema_is_the_codes_and_both_agree_with_the_vectors(name, kind):
    schema, vectors = published(f"schemas/{name}"), published("vectors/messages")[name]
    assert schema == schema_of(kind), "Run `python -m tests.protocol.publish`."
    Draft202012Validator.check_schema(schema)
    validator = Draft202012Validator(schema)
    for message in vectors["valid"]:
        validator.validate(message)
        validator.validate(msgspec.to_builtins(decode_message(json.dumps(message).encode(), kind)))
    for message in vectors["invalid"]:
        assert not validator.is_valid(message)
        with pytest.raises(ProtocolError):
            decode_message(json.dumps(message).encode(), kind)


@cases(OFFERS)
def test_offer_vector(case):
    try:
        offer = read_offer(case["jws"], origin=OFFERS["origin"], now=OFFERS["now"])
        check_against_card(offer.terms, msgspec.convert(OFFERS["card"], RateCard))
        outcome = ("ok", offer.id)
    except ProtocolError as error:
        outcome = (error.code, None)
    assert outcome == (case["result"], case.get("id"))


@pytest.mark.parametrize(
    ("sale", "case"),
    [pytest.param(s, c, id=c["name"]) for s in (RELEASES, NAMED, EMPTY) for c in s["cases"]],
)
def test_release_vector(sale, case):
    broker = Broker.loads(json.dumps(sale["broker"]))
    try:
        outcome = broker.open_release(case["release"], card=sale["card"], offer=sale["offer"])
    except ProtocolError as error:
        outcome = error.code
    assert msgspec.to_builtins(outcome) == (case["profile"] or "bad_release")
    if case.get("shares") is not None:
        assert outcome.shares() == case["shares"]


@pytest.mark.parametrize("case", NAMED["statuses"], ids=lambda case: case["name"])
def test_acceptance_vector(case):
    broker = Broker.loads(json.dumps(NAMED["broker"]))
    try:
        outcome = broker.verify_acceptance(case["status"], card=NAMED["card"], offer=NAMED["offer"])
    except ProtocolError as error:
        outcome = error.code
    assert msgspec.to_builtins(outcome) == (case["acceptance"] or "bad_acceptance")


def test_the_named_sale_fits_the_schemas():
    status = NAMED["statuses"][0]["status"]
    messages = {
        "rate-card": NAMED["card"],
        "offer": json.loads(from_base64url(NAMED["offer"].split(".")[1])),
        "status": status,
        "accepted": json.loads(from_base64url(status["signed_acceptance"].split(".")[1])),
        "apparent-profile": NAMED["cases"][0]["profile"],
    }
    for name, message in messages.items():
        assert published(f"schemas/{name}") == schema_of(SCHEMAS[name])
        Draft202012Validator(published(f"schemas/{name}")).validate(message)


def test_an_optional_term_is_sent_only_to_a_wallet_that_lists_it():
    broker, pays = Broker.loads(json.dumps(NAMED["broker"])), Pays(manual=True)
    for card, expected in ((NAMED["card"], pays), (RELEASES["card"], None)):
        signed = broker.sign_offer(card, 5, purpose="Counting", retention_days=1, pays=pays)
        assert verify_offer(signed).terms.pays == expected


def test_the_specification_names_every_error_field_and_step():
    fields = {field for kind in SCHEMAS.values() for field in kind.__struct_fields__}
    assert {name for name in (*TEXTS, *fields, *CATEGORIES) if f"`{name}`" not in SPEC} == set()
    listed = set(re.findall(r"^\| `(\w+)` \| `(\w+)` \|", section("States"), re.MULTILINE))
    steps = {(state, to) for (state, _), to in offers.TRANSITIONS.items() if state != to}
    assert listed == steps


def test_the_specification_gives_the_codes_limits():
    cells = re.findall(r"^\|.*\| (.*) \|$", section("Limits"), re.MULTILINE)[2:]
    assert [int(n.replace(",", "")) for n in re.findall(r"\d[\d,]*", " ".join(cells))] == [
        *(limits.MAX_OFFER_LENGTH, limits.MAX_NAME_LENGTH, limits.MAX_PURPOSE_LENGTH),
        *(limits.MAX_RETENTION_DAYS, limits.MAX_LABEL_LENGTH, limits.MAX_CATEGORIES),
        *(limits.MAX_INSTRUCTIONS_LENGTH, limits.MAX_REFERENCE_LENGTH, limits.MAX_TOKEN_LENGTH),
        *(ecash_limits.MAX_PROOFS, ecash_limits.MAX_TOKEN_KEYSETS, limits.MAX_SEALED_LENGTH),
        *(door.MAX_WAITING_OFFERS, door.MAX_UNSOLD_OFFERS, cards.MAX_NAMED_CARDS),
        *(limits.MAX_OFFERED_MINTS, limits.MAX_MINT_URL_LENGTH),
    ]
