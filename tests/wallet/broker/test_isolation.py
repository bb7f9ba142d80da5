"""The door for brokers cannot reach a profile's weights or a solution."""

import ast
import shutil
import sys
from contextlib import ExitStack

import msgspec
import pytest

from louver.vault import CHEAP_COST, Vault
from louver.wallet import clock
from louver.wallet.broker import door, records
from louver.wallet.desk import VaultDesk
from louver.wallet.ecash import mints
from louver.wallet.profiles import profiles
from louver.wallet.selling import decisions, offers, sites
from louver_protocol import ProtocolError
from tests.support.brokers import ORIGIN, RogueBroker
from tests.support.imports import PACKAGE, imports_in
from tests.support.wallets import VISITS, import_visits

ASKABLE = {name for name in vars(records.Desk) if not name.startswith("_")}
OTHER_VISITS = {"https://www.amazon.com/": 900, "https://github.com/": 2, "https://tinder.com/": 1}


def has_public_type(value):
    """No float passes, and no record of the wallet's own. A count does: see `differences`."""
    if isinstance(value, msgspec.Struct):
        ours = type(value).__module__.startswith(("louver_protocol", records.__name__))
        return ours and has_public_type(msgspec.structs.astuple(value))
    if isinstance(value, dict):
        return has_public_type(list(value.items()))
    if isinstance(value, list | tuple):
        return all(map(has_public_type, value))
    return value is None or isinstance(value, str | int)


def test_it_imports_only_the_protocol_and_the_clock():
    allowed = ("louver.wallet.broker.", "louver.wallet.clock", "louver_protocol.", "msgspec.")
    allowed += ("louver.wallet.released.Sealed",)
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


def test_the_check_knows_which_types_are_private(vault, buyer):
    offer_id = buyer.offer()
    with vault.read() as db:
        private = [vault, db, profiles.load(db, "browsing"), offers.load(db, offer_id), [0.25]]
    assert not any(map(has_public_type, private))


class Recorder:
    """A desk that notes each result and each refusal that it hands to the door."""

    def __init__(self, desk):
        self.desk, self.handed = desk, []

    def transaction(self):
        return self.desk.transaction()  # The last test is about what this gives.

    def __getattr__(self, name):
        def recorded(*arguments):
            try:
                result = getattr(self.desk, name)(*arguments)
            except ProtocolError as error:
                self.handed.append((name, [error.code, error.message]))
                raise
            self.handed.append((name, result))
            return result

        return recorded


@pytest.fixture
def twins(tmp_path, monkeypatch):
    """Two wallets with the same keys and the same time, which differ only in their counts."""
    now = clock.now()
    monkeypatch.setattr(clock, "now", lambda: now)
    monkeypatch.setattr(door, "MAX_UNSOLD_OFFERS", 1)
    with Vault.create(tmp_path / "one", "twins", cost=CHEAP_COST) as vault:
        sites.set_access(vault, ORIGIN, "allowed")
    shutil.copytree(tmp_path / "one", tmp_path / "two")
    with ExitStack() as stack:
        vaults = [stack.enter_context(Vault.open(tmp_path / n, "twins")) for n in ("one", "two")]
        import_visits(vaults[0], tmp_path / "History one", VISITS)
        import_visits(vaults[1], tmp_path / "History two", OTHER_VISITS)
        yield vaults


def deal(vault, desk, brokers, pay):
    """A sale, and then offers and a card that are refused. Each wallet gets the same bytes."""
    known, changed = brokers

    def offer(broker, number):
        signed = broker.offer(door.rate_card(desk, ORIGIN), amount=300, nonce=f"{number:016}")
        return door.receive_offer(desk, ORIGIN, signed).offer

    sold = offer(known, 1)
    decisions.accept(vault, sold)
    pay(vault, desk, sold)
    door.release(desk, ORIGIN, sold)
    offer(known, 2)
    with pytest.raises(ProtocolError, match="many"):
        offer(known, 3)
    with pytest.raises(ProtocolError, match="key"):
        offer(changed, 4)
    door.rate_card(desk, ORIGIN, only=["travel", "shopping"])
    with pytest.raises(ProtocolError, match="health"):
        door.rate_card(desk, ORIGIN, only=["health"])


def handed_to_the_door(twins, pay, desk_type=VaultDesk):
    broker = RogueBroker(clock=clock.now)
    brokers = broker, broker.with_new_keys()
    desks = [Recorder(desk_type(vault)) for vault in twins]
    for vault, desk in zip(twins, desks, strict=True):
        deal(vault, desk, brokers, pay)
    return [desk.handed for desk in desks]


def differences(handed):
    """The desk's methods whose results depend on the counts, in whatever form."""

    def comparable(name, result):
        if name == "check_token":  # Each wallet is paid with other coins.
            return msgspec.structs.replace(result, token="")
        return len(result) if name == "hand_over" else result  # The release is sealed.

    pairs = zip(*handed, strict=True)
    return {one[0] for one, other in pairs if comparable(*one) != comparable(*other)}


@pytest.mark.ecash
def test_all_that_it_is_handed_in_a_whole_sale_is_public(twins, mint):
    def pay(_, desk, offer_id):
        assert door.pay(desk, ORIGIN, offer_id, mint.token(301)).state == "paid"

    for vault in twins:
        mints.add(vault, mint.url)
    handed = handed_to_the_door(twins, pay)
    assert {name for name, _ in handed[0]} == ASKABLE - {"transaction"}
    assert [name for name, result in handed[0] if not has_public_type(result)] == []
    assert differences(handed) == set()


def test_the_check_finds_a_count_in_a_number_or_in_text(twins):
    class LeakyDesk(VaultDesk):
        def visits(self):
            with self._vault.read() as db:
                return int(sum(one.weight for one in profiles.load(db, "browsing").categories))

        def count_unsold(self, origin):
            undecided, unsold = super().count_unsold(origin)
            return undecided - self.visits(), unsold

        def profile_names(self):
            return [*super().profile_names(), f"{self.visits()} visits"]

    def pay(vault, _, offer_id):
        decisions.confirm_payment(vault, offer_id)

    handed = handed_to_the_door(twins, pay, LeakyDesk)
    assert differences(handed) == {"count_unsold", "profile_names"}


def test_a_transaction_gives_it_no_database(vault):
    with VaultDesk(vault).transaction() as given:
        assert given is None
