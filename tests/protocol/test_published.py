"""The schemas, the vectors and the specification, against the code."""

import json
import re

import msgspec
import pytest
from jsonschema import Draft202012Validator

from louver.wallet.broker import door
from louver.wallet.selling import offers
from louver_protocol import Broker, ProtocolError, RateCard
from louver_protocol._encoding import decode_message
from louver_protocol._errors import TEXTS
from louver_protocol.cashu import limits as ecash_limits
from louver_protocol.wallet_side import check_against_card, limits, read_offer
from tests.protocol.publish import FOLDER, MESSAGES, schema_of

SPEC = (FOLDER / "SPEC.md").read_text(encoding="utf-8")


def published(name):
    return json.loads((FOLDER / f"{name}.json").read_text())


def cases(vectors):
    return pytest.mark.parametrize("case", vectors["cases"], ids=lambda case: case["name"])


def section(heading):
    return re.search(rf"^#+ {heading}\n(.*?)^#", SPEC, re.DOTALL | re.MULTILINE)[1]


OFFERS, RELEASES = published("vectors/offers"), published("vectors/releases")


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


@cases(RELEASES)
def test_release_vector(case):
    broker = Broker.loads(json.dumps(RELEASES["broker"]))
    try:
        outcome = broker.open_release(
            case["release"], card=RELEASES["card"], offer=RELEASES["offer"]
        )
    except ProtocolError as error:
        outcome = error.code
    assert msgspec.to_builtins(outcome) == (case["profile"] or "bad_release")


def test_the_specification_names_every_error_field_and_step():
    fields = {field for kind in MESSAGES.values() for field in kind.__struct_fields__}
    assert {name for name in (*TEXTS, *fields) if f"`{name}`" not in SPEC} == set()
    listed = set(re.findall(r"^\| `(\w+)` \| `(\w+)` \|", section("States"), re.MULTILINE))
    steps = {(state, to) for (state, _), to in offers.TRANSITIONS.items() if state != to}
    assert listed == steps | {("offered", "expired"), ("accepted", "expired")}


def test_the_specification_gives_the_codes_limits():
    cells = re.findall(r"^\|.*\| (.*) \|$", section("Limits"), re.MULTILINE)[2:]
    assert [int(n.replace(",", "")) for n in re.findall(r"\d[\d,]*", " ".join(cells))] == [
        *(limits.MAX_OFFER_LENGTH, limits.MAX_NAME_LENGTH, limits.MAX_PURPOSE_LENGTH),
        *(limits.MAX_RETENTION_DAYS, limits.MAX_LABEL_LENGTH, limits.MAX_CATEGORIES),
        *(limits.MAX_INSTRUCTIONS_LENGTH, limits.MAX_REFERENCE_LENGTH, limits.MAX_TOKEN_LENGTH),
        *(ecash_limits.MAX_PROOFS, ecash_limits.MAX_TOKEN_KEYSETS, limits.MAX_SEALED_LENGTH),
        *(door.MAX_WAITING_OFFERS, door.MAX_UNSOLD_OFFERS),
    ]
