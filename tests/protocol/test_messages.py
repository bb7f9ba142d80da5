import ast
import pickle
import sys
from importlib.util import find_spec
from pathlib import Path

import msgspec
import pytest
from msgspec.structs import replace

from louver_protocol import Acceptance, CashuTerms, ManualTerms, ProtocolError, RateCard, Status
from louver_protocol._errors import TEXTS

OFFER = "ab" * 16


def test_the_version_is_always_written_and_absent_fields_never(card):
    assert msgspec.to_builtins(Status(offer=OFFER, state="offered")) == {
        "version": 1,
        "offer": OFFER,
        "state": "offered",
    }
    optional = {"rates", "only", "stand_ins", "source", "precision", "optional_terms"}
    assert msgspec.to_builtins(card).keys() == set(RateCard.__struct_fields__) - optional


@pytest.mark.parametrize(
    ("way", "terms", "written"),
    [
        ("manual", ManualTerms, {"instructions": "Send a voucher.", "reference": "AB12"}),
        ("cashu", CashuTerms, {"unit": "sat", "mints": ["https://mint.example"]}),
    ],
)
def test_an_acceptance_on_the_wire(way, terms, written):
    due = {"amount": 250, "currency": "SAT", "pay_by": 1_000_000_000}
    acceptance = Acceptance(**due, **{way: terms(**written)})
    status = Status(offer=OFFER, state="accepted", acceptance=acceptance)
    wire = msgspec.to_builtins(status)
    assert wire["acceptance"] == due | {way: written}
    assert msgspec.convert(wire | {"added_later": True}, Status) == status


def test_a_card_may_hold_free_text_rates_and_new_ways_to_pay(card):
    card = replace(card, categories=["santé & <b>"], rates={"santé & <b>": 0}, payment=["new"])
    assert msgspec.json.decode(msgspec.json.encode(card), type=RateCard) == card


@pytest.mark.parametrize(
    "change",
    [
        {"categories": []},
        {"categories": [str(i) for i in range(1001)]},
        {"categories": ["x" * 65]},
        {"full_price": 2**53},
        {"rates": {"health": 0.5}},
        {"wallet_key": "short"},
    ],
)
def test_a_card_out_of_bounds_does_not_decode(change, card):
    with pytest.raises(msgspec.ValidationError, match=next(iter(change))):
        msgspec.convert(msgspec.to_builtins(card) | change, RateCard)


def test_every_error_is_whole_sentences_and_can_cross_a_process():
    for code in TEXTS:
        error = pickle.loads(pickle.dumps(ProtocolError(code)))
        assert (error.code, str(error)) == (code, f"{error.message} {error.advice}")
        assert all(text[0].isupper() and text[-1] == "." for text in (error.message, error.advice))


def test_a_detail_cannot_drive_a_terminal_or_flood_a_log():
    message = ProtocolError("malformed", "\x1b[2J\n\u202e" + "x" * 10_000).message
    assert message.isprintable()
    assert len(message) < 300


NEEDS = {
    "louver_common": "click filelock msgspec",
    "louver_cashu": "louver_common bech32 cbor2 coincurve msgspec truststore",
    # `louver-broker study` loads the study's commands.
    "louver_protocol": "louver_common louver_study click cryptography joserfc msgspec",
    "louver_study": "louver_cashu louver_common louver_protocol"
    " aiohttp click iso4217 msgspec scipy",
}


@pytest.mark.parametrize("package", NEEDS)
def test_a_buyers_package_needs_few_libraries_and_never_the_wallet(package):
    imported = set()
    for path in Path(find_spec(package).origin).parent.rglob("*.py"):
        for node in ast.walk(ast.parse(path.read_bytes())):
            if isinstance(node, ast.Import):
                imported |= {alias.name for alias in node.names}
            elif isinstance(node, ast.ImportFrom):
                imported.add(node.module)
    packages = {name.split(".")[0] for name in imported} - sys.stdlib_module_names
    assert packages - {package} == set(NEEDS[package].split())
