"""Which purchases a wallet takes for ones that it has already."""

import json

import pytest

from louver.sources import Options
from louver.vault import Vault, backups
from louver.wallet.imports import currencies, importing
from louver.wallet.imports.scans import scan
from tests.support.wallets import new_vault
from tests.vault.released.make import FOLDER, STATEMENT


@pytest.fixture
def vault(tmp_path):
    with new_vault(tmp_path / "wallet") as vault:
        yield vault


def add(vault, folder, text, currency=None):
    path = folder / "statement.csv"
    path.write_text(text, encoding="utf-8")
    stored = importing.add_scans(vault, [scan(path, Options(currency=currency))])[0]
    return stored.added, stored.repeated


def statement(*rows):
    return "\n".join(["Date,Description,Amount", *(f"2026-01-02,{row}" for row in rows)])


def test_charges_in_different_currencies_are_never_repeats(vault, tmp_path):
    assert add(vault, tmp_path, statement("Spotify,-9.99")) == (1, 0)
    assert add(vault, tmp_path, statement("Spotify,-9.99 EUR")) == (0, 1)
    assert add(vault, tmp_path, statement("Spotify,-9.99 USD")) == (1, 0)
    assert add(vault, tmp_path, statement("Spotify,-9.99 USD", "Spotify,-9.99 EUR")) == (0, 2)
    assert [each.currency for each in currencies.show(vault, "spending").spending] == ["EUR", "USD"]


def test_one_stored_purchase_stands_for_one_of_the_same_merchant(vault, tmp_path):
    add(vault, tmp_path, statement("Spotify,-9.99"))
    assert add(vault, tmp_path, statement("Netflix,-9.99"), "EUR") == (1, 0)
    assert add(vault, tmp_path, statement("Spotify,-9.99", "Spotify,-9.99"), "EUR") == (1, 1)


def test_a_format_1_purchase_is_known_whatever_payee_is_read_now(tmp_path):
    passphrase = json.loads((FOLDER / "format-1.json").read_text())["passphrase"]
    home = tmp_path / "wallet"
    backups.restore(home, FOLDER / "format-1.backup", passphrase)
    with Vault.open(home, passphrase) as vault:
        assert add(vault, tmp_path, STATEMENT + "\n") == (0, 4)
        assert add(vault, tmp_path, STATEMENT.replace("Lidl", "Another name")) == (0, 4)
        assert add(vault, tmp_path, STATEMENT) == (0, 4)
        assert add(vault, tmp_path, STATEMENT.replace("EUR", "USD")) == (4, 0)
