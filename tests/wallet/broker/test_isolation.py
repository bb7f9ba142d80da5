"""The door for brokers cannot reach a profile's weights or a solution."""

import ast
import sys

import msgspec
import pytest

from louver.wallet.broker import door, records
from louver.wallet.desk import VaultDesk
from louver.wallet.profiles import profiles
from louver.wallet.selling import offers
from tests.support import tills, wallets
from tests.support.imports import PACKAGE, imports_in

ASKABLE = {name for name in vars(records.Desk) if not name.startswith("_")}


def is_public(value):
    """Shares and weights are floats, so no float passes, and no record of the wallet's own."""
    if isinstance(value, msgspec.Struct):
        ours = type(value).__module__.startswith(("louver_protocol", records.__name__))
        return ours and is_public(msgspec.structs.astuple(value))
    if isinstance(value, dict):
        return is_public(list(value.items()))
    if isinstance(value, list | tuple):
        return all(map(is_public, value))
    return value is None or isinstance(value, str | int)


def test_it_imports_only_the_protocol_and_the_clock():
    allowed = ("louver.wallet.broker.", "louver.wallet.clock", "louver_protocol.", "msgspec.")
    assert {
        name
        for name in imports_in("wallet/broker")
        if not name.startswith(allowed) and name.split(".")[0] not in sys.stdlib_module_names
    } == set()


def test_it_does_not_look_inside_the_desk():
    assert {name for name in vars(VaultDesk) if not name.startswith("_")} == ASKABLE
    for path in (PACKAGE / "wallet/broker").glob("*.py"):
        for node in ast.walk(ast.parse(path.read_bytes())):
            assert not (isinstance(node, ast.Attribute) and node.attr.startswith("_"))
            assert not (isinstance(node, ast.Name) and node.id in ("getattr", "vars"))


def test_the_check_knows_what_is_private(vault, buyer):
    offer_id = buyer.offer()
    with vault.read() as db:
        private = [vault, db, profiles.load(db, "browsing"), offers.load(db, offer_id), [0.25]]
    assert not any(map(is_public, private))


@pytest.mark.ecash
def test_it_is_handed_only_public_records_in_a_whole_sale(vault, paper, mint, monkeypatch):
    handed = {}

    class WatchedDesk(VaultDesk):
        def __getattribute__(self, name):
            method = super().__getattribute__(name)
            if name not in ASKABLE:
                return method

            def watched(*arguments):
                result = method(*arguments)
                handed.setdefault(name, []).append(result)
                return result

            return watched

    for module in (tills, wallets):
        monkeypatch.setattr(module, "VaultDesk", WatchedDesk)
    monkeypatch.setattr(door, "MAX_UNSOLD_OFFERS", 1)
    till = tills.Till(vault, mint)
    sold = till.accepted()
    assert till.pay(sold, mint.token(301)) == "paid"
    till.buyer.collect(sold)
    till.buyer.offer()
    with pytest.raises(door.ProtocolError, match="many"):
        till.buyer.offer()
    till.buyer.broker = till.buyer.broker.with_new_keys()
    with pytest.raises(door.ProtocolError, match="key"):
        till.buyer.offer()

    assert handed.keys() == ASKABLE
    del handed["transaction"]  # The next test is about what that gives.
    assert [name for name, results in handed.items() if not is_public(results)] == []


def test_a_transaction_gives_it_no_database(vault):
    with VaultDesk(vault).transaction() as given:
        assert given is None
