"""The command line on a terminal of 80 by 24."""

import click
import pytest

from louver import cli
from louver.categories import CATEGORIES
from louver.vault import Vault
from louver.wallet.imports import importing, scans
from tests.support.daemons import PASSPHRASE, Owner
from tests.support.terminals import on_terminal, screen_of
from tests.support.wallets import VISITS, Buyer, import_visits

STATEMENT = """Date,Description,Amount,Currency
2024-01-15,NETFLIX.COM,-12.50,USD
2024-01-16,IKEA,-80.00,USD
2024-01-17,RYANAIR,-40.00,USD
2024-01-18,STARBUCKS,-4.00,EUR
2024-01-25,Salary,900.00,USD
"""


@pytest.fixture
def owner(tmp_path):
    owner = Owner(tmp_path).init()
    with Vault.open(owner.home, PASSPHRASE) as vault:
        import_visits(vault, tmp_path / "History", VISITS)
    return owner


def offer_to(owner, **terms):
    with Vault.open(owner.home, PASSPHRASE) as vault:
        return Buyer(vault).offer(300, **terms)


def state_of(owner, offer):
    return owner.json("offers", "show", offer)["offer"]["state"]


def test_a_quote_fits_the_screen_with_many_warnings(owner):
    (statement := owner.folder / "statement.csv").write_text(STATEMENT)
    with Vault.open(owner.home, PASSPHRASE) as vault:
        importing.add_scans(vault, [scans.scan(statement)])
    owner.run("items", "move", "spending", "IKEA", "health")
    pairs = zip(CATEGORIES[:12:2], CATEGORIES[1:12:2], strict=True)
    owner.run("groups", "set", "spending", *(f"{a}-{b}={a},{b}" for a, b in pairs))
    for extra in (["1"], ["9"], ["1000"], ["1", "--only", "home,finance,jobs,pets"]):
        lines = owner.run("quote", "spending", *extra).stdout.splitlines()
        assert sum(line.startswith("Warning: ") for line in lines) == 3
        assert len(lines) <= 22
        assert max(map(len, lines)) <= 80
    in_full = " ".join(owner.run("quote", "spending", "9", "--details").stdout.split())
    assert all(warning in in_full for warning in owner.json("quote", "spending", "9")["warnings"])


def test_the_terminal_has_no_word_to_break(owner):
    offer = offer_to(owner, purpose="Audience statistics " * 9 + "only")
    commands = ["sources list", "sites list", "items list browsing", "profile initials", "doctor"]
    commands += [f"offers show {offer}", "risk browsing sed", "curve browsing", "profile show x y"]
    for command in commands:
        lines = screen_of(owner, *command.split())
        too_long = [line for line in lines if len(line) > 80 and " " in line.strip()]
        assert (command, too_long) == (command, [])
        piped = owner.run(*command.split(), check=False)
        if not command.startswith(("curve", "doctor")):  # Their output differs from run to run.
            assert set(" ".join(lines).split()) <= set((piped.stdout + piped.stderr).split())


def contexts(command, parent=None, name="louver"):
    yield (context := click.Context(command, parent, name, terminal_width=78))
    if isinstance(command, click.Group):
        for child in command.list_commands(context):
            yield from contexts(command.get_command(context, child), context, child)


def test_all_help_fits():
    lines = [line for context in contexts(cli.main) for line in context.get_help().splitlines()]
    assert [line for line in lines if len(line) > 80] == []


def test_with_no_way_to_be_paid_accepting_asks_for_one(owner):
    offer = offer_to(owner)
    with on_terminal(owner, "offers", "accept", offer) as terminal:
        terminal.answer("Choose [0]: ", "")
        assert terminal.finish() == 1
    assert state_of(owner, offer) == "offered"
    with owner.serve(), on_terminal(owner, "offers", "accept", offer) as terminal:
        for instructions in ("", "x" * 3000, "A voucher, please"):
            terminal.answer("Choose [0]: ", "1")
            terminal.answer("Instructions: ", instructions)
        terminal.answer("Accept? [y/N]: ", "y")
        assert terminal.finish() == 0
    assert "too long" in terminal.text
    accepted = owner.json("offers", "show", offer)["offer"]
    assert accepted["acceptance"]["manual"]["instructions"] == "A voucher, please"


def test_yes_and_a_pipe_accept_with_the_warning(owner):
    with Vault.open(owner.home, PASSPHRASE) as vault:
        buyer = Buyer(vault)
        first, second = buyer.offer(), buyer.offer()
    assert "no way to be paid" in " ".join(screen_of(owner, "offers", "accept", first, "--yes"))
    assert "no way to be paid" in owner.run("offers", "accept", second).stderr
    assert state_of(owner, first) == state_of(owner, second) == "accepted"


@pytest.mark.ecash
def test_a_brokers_mint_is_trusted_only_after_a_second_question(owner, mint):
    offer = offer_to(owner, pays={"mints": [mint.url]})
    with on_terminal(owner, "offers", "accept", offer) as terminal:
        terminal.answer("Choose [0]: ", "1")
        terminal.answer("all sales? [y/N]: ", "")
        terminal.wait_for("Choose [0]: ")
        assert owner.json("ecash", "mints", "list") == []
        terminal.type("1")
        terminal.answer("all sales? [y/N]: ", "y")
        terminal.answer("Accept? [y/N]: ", "y")
        assert terminal.finish() == 0
    assert "payment instructions" not in terminal.text
    assert owner.json("offers", "show", offer)["offer"]["ways_to_pay"] == ["cashu"]
