"""A wallet of every released format opens whole. The files in released/ never change."""

import json

import pytest

from louver.vault import Vault, backups, migrations, slots
from louver_protocol import Broker
from tests.support.daemons import Owner
from tests.support.markets import Market
from tests.support.wallets import VISITS, new_vault
from tests.vault.helpers import as_far_as
from tests.vault.released.make import FOLDER

pytestmark = pytest.mark.parametrize("number", range(1, len(migrations.STEPS) + 1))


@pytest.fixture
def record(number):
    return json.loads((FOLDER / f"format-{number}.json").read_text())


@pytest.fixture
def owner(number, record, tmp_path):
    owner = Owner(tmp_path)
    owner.provide("LOUVER_PASSPHRASE_FILE", record["passphrase"])
    backups.restore(owner.home, FOLDER / f"format-{number}.backup", record["passphrase"])
    with Vault.open(owner.home, record["passphrase"]) as vault, vault.transaction() as db:
        # Its mint no longer exists, so the daemon must not ask it about keysets.
        db.execute("REPLACE INTO keysets SELECT url, '[]', unixepoch() FROM mints")
    return owner


def test_it_shows_all_that_it_did_and_delivers_what_it_owed(owner, record):
    broker, owed = Broker.loads(json.dumps(record["broker"])), record["owed"]
    with owner.serve() as daemon:
        market = Market(owner, daemon, broker)
        for path, then in record["shown"].items():
            assert as_far_as(market.ask("GET", f"/v1/{path}"), then) == then, path

        release = market.relay("release", offer=owed["id"])
        assert release == owed["release"]
        broker.open_release(release, card=owed["card"], offer=owed["offer"])
        card = market.relay("card")
        assert (card["id"], card["wallet_key"]) == (owed["card"]["id"], owed["card"]["wallet_key"])
        assert market.import_visits(VISITS)["added"] == 0
        assert market.ask("POST", "/v1/ecash/withdrawals/token", {"amount": None})["amount"] == 256


def test_its_recovery_key_works_and_its_tables_are_those_of_a_new_wallet(owner, record, tmp_path):
    def schema(vault):
        with vault, vault.read() as db:
            return db.execute("SELECT name, sql FROM sqlite_schema ORDER BY name").fetchall()

    old = Vault.open(owner.home, slots.from_paper(record["recovery_key"]), "recovery")
    assert schema(old) == schema(new_vault(tmp_path / "new"))
