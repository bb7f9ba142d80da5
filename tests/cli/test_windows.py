"""What can be imitated of Windows: its encoding of redirected output."""

import json
import subprocess

import click
import pytest
from click.testing import CliRunner

from louver import cli
from louver.vault import Vault
from louver.wallet.profiles import by_hand
from louver_protocol import _cli as broker_cli
from tests.support.daemons import LOUVER, PASSPHRASE, Owner
from tests.support.wallets import PAPER, Buyer

PURPOSE = "旅行 γ statistics"


def commands(command, path=()):
    yield path
    if isinstance(command, click.Group):
        for name in command.list_commands(None):
            yield from commands(command.get_command(None, name), (*path, name))


@pytest.mark.parametrize("program", [cli.main, broker_cli.main], ids=["louver", "louver-broker"])
def test_all_help_can_be_printed_in_cp1252(program):
    for path in commands(program):
        result = CliRunner(charset="cp1252").invoke(program, [*path, "--help"])
        assert (path, result.exit_code) == (path, 0)


def test_charts_and_foreign_text_can_be_printed_in_cp1252_and_json_loses_nothing(tmp_path):
    owner = Owner(tmp_path).init()
    with Vault.open(owner.home, PASSPHRASE) as vault:
        by_hand.set_by_hand(vault, "paper", by_hand.ByHand(**PAPER))
        offer = Buyer(vault).offer(purpose=PURPOSE)

    def printed(*words):
        env = owner.env | {"PYTHONIOENCODING": "cp1252"}
        ran = subprocess.run([*LOUVER, *words], env=env, capture_output=True, check=True)
        return ran.stdout.decode("cp1252")

    assert "+-----" in printed("curve", "paper")
    assert r"“\u65c5\u884c \u03b3 statistics”" in printed("offers", "show", offer)
    assert json.loads(printed("offers", "show", offer, "--json"))["offer"]["purpose"] == PURPOSE
