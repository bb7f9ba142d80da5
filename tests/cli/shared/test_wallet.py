"""Commands do the same through an unlocked daemon as on a vault that they open themselves."""

import os
import re
import shlex
import shutil
import subprocess
import sys
from contextlib import chdir

import click
import pytest
from click.testing import CliRunner

from louver import cli
from louver.api import limits
from louver.api.commands import sending
from louver.api.routes import all_routes, profiles
from louver.cli.shared import wallet
from louver.vault import Vault
from louver.wallet.profiles import by_hand
from tests.support.daemons import LOUVER, PASSPHRASE, Owner
from tests.support.histories import chromium_history
from tests.support.reports import FILES
from tests.support.wallets import PAPER, VISITS, Buyer

# `!` marks a command that must fail.
STORY = """
import History statement.csv
! import History statement.csv --profile mixed
sources list
import History --refresh --json
sources limit 1 --since 2000-01-01 --json
sources unfollow 1
sources currency spending
sources currency spending USD --json
items coverage browsing
items list browsing --limit 5000 --json
items review browsing
items move browsing bbc.com sports
items corrections browsing
items undo browsing bbc.com --json
profile refresh browsing
profile initial browsing uniform
profile precision browsing 0.5
groups set browsing fun=games,sports
rates set browsing travel=1.50 news=never
risk browsing sed
quote browsing 1 --details
quote browsing 1 --only travel,food --json
! quote browsing 1 --only Nothing/here
! quote browsing 1.234
! quote '' 1
curve browsing
profile set other paper.json
! profile set other not-a-number.json
profile list --json
profile delete other --yes
sources forget 2 --json
payment --instructions Voucher
! exchange card unknown.example
! exchange card broker.example --only {too_long}
exchange card broker.example --profile paper
exchange offer broker.example signed
offers list
offers show {first}
offers accept {first} --json
exchange status {first}
! exchange release {first}
! exchange pay {first} sites.txt
offers confirm {first} --received 0.99
exchange release {first}
offers accept {second}
offers withdraw {second}
offers decline {third} --counter 5
offers list --all --limit 5000 --json
ledger --limit 5000 --site broker.example --json
earnings
rules decline paper --below 1
rules accept paper --site broker.example --least 5 --most 6 --json
rules resume 2
rules remove 1
rules list
sites block unknown.example
! sites trust-key broker.example --key=wrong
sites forget unknown.example
sites list
"""
ECASH_STORY = """
ecash mints add {mint}
offers accept {first}
exchange pay {first} token
ecash mints list
ecash withdraw {invoice} --yes
ecash withdraw 0.10
! ecash withdraw 500
ecash withdrawals
ecash withdrawals 2
ecash recover --check
ecash balance
ecash mints remove {mint}
ecash withdraw all
"""
# Commands could call these too, but need no wallet for them or have no use for them.
FOR_PAGES = {
    *("ecash.show_ecash", "imports.list_browsers", "imports.show_months", "offers.practise_sale"),
    *("profiles.list_initial_profiles", "relay.relay_card"),
}
OPERATIONS = {name for routes in all_routes() for name in routes.for_commands()} - FOR_PAGES
_TIME_OR_RANDOM = re.compile(r"\b\d{10}\b|\d{4}-\d\d-\d\d \d\d:\d\d|[\w.-]{100,}")


@pytest.fixture
def owner(tmp_path):
    owner = Owner(tmp_path).init()
    with Vault.open(owner.home, PASSPHRASE) as vault:
        by_hand.set_by_hand(vault, "paper", by_hand.ByHand(**PAPER))
        buyer = Buyer(vault)
        owner.offers = {name: buyer.offer(300) for name in ("first", "second", "third")}
        (tmp_path / "signed").write_text(buyer.broker.offer(buyer.card()))
    return owner


@pytest.fixture
def sent(monkeypatch):
    """The names of the operations that commands in this process have asked a daemon to run."""
    names, send = set(), sending.send
    monkeypatch.setattr(sending, "send", lambda *a: names.add(a[1]) or send(*a))
    return names


def tell(story, owner, env, **values):
    """Each command's exit status and output."""
    for line in story.format(too_long="x" * 99, **owner.offers, **values).strip().splitlines():
        with chdir(owner.folder):
            result = CliRunner().invoke(cli.main, shlex.split(line.removeprefix("! ")), env=env)
        assert result.exit_code == line.startswith("! "), (line, result.output)
        assert "no_passphrase" not in result.stderr, (line, result.output)
        notices = [one for one in result.stderr.splitlines() if not re.match(r"\w+ing ", one)]
        yield line, *(_TIME_OR_RANDOM.sub("", text) for text in (result.stdout, str(notices)))


def without_passphrase(owner):
    return owner.env | {"LOUVER_PASSPHRASE_FILE": ""}


def is_for_ecash(name):
    return name.startswith("ecash.")


def test_every_command_prints_the_same_with_the_daemon_and_without(owner, sent, tmp_path):
    for name, text in (FILES | {"not-a-number.json": '{"actual": {"a": NaN, "b": 1}}'}).items():
        (tmp_path / name).write_text(text)
    chromium_history(tmp_path / "History", VISITS | {"https://qzvx.net/": 3})
    copy = shutil.copytree(owner.home, tmp_path / "copy")
    alone = list(tell(STORY, owner, owner.env | {"LOUVER_HOME": str(copy)}))
    assert not sent
    with owner.serve():
        for served, expected in zip(
            tell(STORY, owner, without_passphrase(owner)), alone, strict=True
        ):
            assert served == expected
    assert sent == {name for name in OPERATIONS if not is_for_ecash(name)}


@pytest.mark.ecash
def test_ecash_needs_no_passphrase_either(owner, sent, mint):
    (owner.folder / "token").write_text(mint.token(301))
    values = {"mint": mint.url, "invoice": mint.nutshell.invoice(1000)}
    with owner.serve():
        printed = [
            out for _, out, _ in tell(ECASH_STORY, owner, without_passphrase(owner), **values)
        ]
    assert '"state": "paid"' in printed[2]
    assert "over Lightning" in printed[4]
    assert {name for name in OPERATIONS if is_for_ecash(name)} <= sent


def test_what_must_ask_again_does_and_the_rest_ignore_a_wrong_passphrase(owner, tmp_path):
    with owner.serve():
        owner.passphrase_file.write_text("wrong")
        for command in (["profile", "list"], ["status"], ["pair"]):
            owner.run(*command)
        asking = (["export", tmp_path / "a"], ["backup", tmp_path / "b"], ["recovery-key"])
        for command in (*asking, ["passphrase"]):
            assert "wrong_passphrase" in owner.run(*command, check=False).stderr
        owner.run("lock")
        assert "wrong_passphrase" in owner.run("profile", "list", check=False).stderr


def test_a_quote_through_the_daemon_loads_nothing_slow(owner):
    command = [sys.executable, "-X", "importtime", *LOUVER[1:], "quote", "paper", "1"]
    with owner.serve():
        ran = subprocess.run(command, env=owner.env, capture_output=True, text=True, check=True)
    assert "The buyer gets" in ran.stdout
    loaded = set(re.findall(r"\| +(\S+)$", ran.stderr, re.MULTILINE))
    assert "click" in loaded
    assert not loaded & {"numpy", "rich", "aiohttp", "asyncio", "sqlcipher3", "louver_protocol"}
    of_wallet = {name.rpartition(".")[2] for name in loaded if name.startswith("louver.wallet.")}
    assert of_wallet == {"money", "pricing", "released", "shapes"}


@pytest.fixture
def served(owner, monkeypatch):
    """The owner with an unlocked daemon, for calls from this process."""
    for name in ("LOUVER_HOME", "LOUVER_PASSPHRASE_FILE"):
        monkeypatch.setenv(name, owner.env[name])
    with owner.serve():
        yield owner


@pytest.mark.parametrize("interruption", ["lock", "stop"])
def test_a_command_goes_on_by_itself_if_the_daemon_locks(served, sent, interruption):
    with click.Context(cli.main):
        before = wallet.call(profiles.show_profile, "paper")
        served.run(interruption)
        assert wallet.call(profiles.list_profiles) == [before]
    assert sent == {"profiles.show_profile"}


def test_a_daemon_of_another_version_is_not_used(served, sent, monkeypatch, capsys):
    monkeypatch.setattr(wallet, "__version__", "99.0")
    with click.Context(cli.main):
        assert wallet.call(profiles.show_profile, "paper").name == "paper"
    assert not sent
    assert capsys.readouterr().err.count("`louver stop`") == 1


def test_what_the_daemon_cannot_take_is_done_here(served, monkeypatch, capsys):
    for words in (["rules", "remove", str(10**30)], ["profile", "show", os.fsdecode(b"\xff")]):
        through = served.run(*words, check=False)
        assert through.returncode == 1
        assert "The daemon cannot do this" in through.stderr
    monkeypatch.setattr(limits, "FILE_BYTES", 4)
    with click.Context(cli.main):
        wallet.call(profiles.delete_profile, "paper")
    assert "too much data" in capsys.readouterr().err
    assert served.json("profile", "list") == []


def test_status_says_that_a_broker_waits_for_a_locked_wallet(owner):
    owner.run("offers", "accept", owner.offers["first"])
    with owner.serve():
        assert "buyer waits" not in owner.run("status").stdout
    del owner.env["LOUVER_PASSPHRASE_FILE"]
    assert "A buyer waits to pay." in owner.run("status").stdout
    assert owner.json("status")["undelivered"] == {"accepted": 1, "paid": 0}
