"""The currency that a format 1 wallet counted, after the vault is migrated."""

import struct
from collections import Counter

import pytest

from louver.categories import CATEGORIES
from louver.vault import CHEAP_COST, Vault, migrations
from louver.wallet.imports import currencies
from louver.wallet.profiles import profiles, rates
from louver.wallet.profiles.rates import RateChange
from louver.wallet.selling import overview

NAME, PASSPHRASE = "spending", "a test passphrase"
TRIP = [("travel", "EUR", 5)]
HOME = [("food", "USD", 3)]


@pytest.fixture
def migrated(tmp_path, monkeypatch):
    """Each statement is a list of category, currency and purchases, and each purchase weighs 1."""

    def migrated(statements, currency, *, frozen=None):
        with monkeypatch.context() as then:
            then.setattr(migrations, "STEPS", migrations.STEPS[:1])
            with (
                Vault.create(tmp_path, PASSPHRASE, cost=CHEAP_COST) as old,
                old.transaction() as db,
            ):
                store(db, statements, currency, frozen or len(statements))
        return Vault.open(tmp_path, PASSPHRASE)

    return migrated


def store(db, statements, counted, frozen):
    def insert(table, *row):
        return db.execute(f"INSERT INTO {table} VALUES ({', '.join('?' * len(row))})", row)

    insert("profiles", NAME, "spending", "USD", "tv", "crowd", 0, 1, 0, "null")
    insert("edition_numbers", NAME, 1)
    insert("spending_currencies", NAME, counted, counted)
    weights = Counter()
    for source, rows in enumerate(statements, 1):
        insert("sources", source, NAME, "csv", b"", bytes([source]), 1, source, None, None, 0, None)
        events = b""
        for category, currency, count in rows:
            row = (None, NAME, "merchant", f"SHOP {source}", category, currency, count, count)
            item = insert("items", *row).lastrowid
            events += b"".join(struct.pack("<QIq", 100 * item + i, item, 1) for i in range(count))
            weights[category] += count * (currency == counted and source <= frozen)
        insert("source_days", source, source, events)
    for position, name in enumerate(CATEGORIES):
        insert("profile_categories", NAME, position, name, weights[name], 1 / 24, 50, 0, None)


def on_sale(vault):
    with vault.read() as db:
        return {c.name: c.weight for c in profiles.load(db, NAME).on_sale if c.weight}


@pytest.mark.parametrize("statements", [[TRIP, HOME], [HOME + TRIP]])
def test_the_wallets_choice_is_made_again_without_what_is_withheld(migrated, statements):
    with migrated(statements, "EUR") as vault:
        assert (on_sale(vault), overview.show(vault, NAME).current) == ({"travel": 5}, True)
        rates.change(vault, NAME, RateChange(rates={"travel": "never"}))
        assert (on_sale(vault), overview.show(vault, NAME).current) == ({"food": 3}, True)


@pytest.mark.parametrize(
    ("statements", "currency"),
    [([HOME, TRIP], "EUR"), ([HOME, TRIP], "USD"), ([TRIP, HOME], "USD")],
)
def test_a_choice_that_may_be_the_owners_stays(migrated, statements, currency):
    with migrated(statements, currency) as vault:
        assert overview.show(vault, NAME).current
        rates.change(vault, NAME, RateChange(rates={"travel": "never"}))
        assert currencies.show(vault, NAME).currency == currency


def test_later_imports_stay_out_of_the_edition(migrated):
    with migrated([TRIP, [("food", "EUR", 2)]], "EUR", frozen=1) as vault:
        rates.change(vault, NAME, RateChange(rates={"pets": "never"}))
        assert on_sale(vault) == {"travel": 5}


def test_a_change_of_price_alone_keeps_the_edition(migrated):
    with migrated([[*TRIP, ("unknown", "USD", 9), *HOME]], "USD") as vault:
        rates.change(vault, NAME, RateChange(total=500))
        assert (on_sale(vault), overview.show(vault, NAME).edition) == ({"food": 3}, 1)
