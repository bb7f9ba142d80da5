import json

import click
import pytest

from louver.cli import COMMANDS, main
from tests.support.daemons import Owner
from tests.support.histories import firefox_history

PROBLEM = {
    "actual": [0.62, 0.27, 0.11],
    "initial": [0.259, 0.414, 0.327],
    "rates": [0.404, 0.044, 0.552],
    "money": 0.8974,
}


@pytest.fixture
def owner(tmp_path):
    return Owner(tmp_path)


def failure(owner, *arguments, **options):
    result = owner.run(*arguments, check=False, **options)
    assert (result.returncode, result.stdout) == (1, "")
    return result.stderr


def test_every_listed_command_exists():
    for section in COMMANDS.values():
        for name in section:
            assert main.get_command(click.Context(main), name).name == name


def test_init_never_overwrites_and_the_passphrase_matters(owner):
    assert "louver init" in failure(owner, "profile", "list")
    owner.run("init")
    owner.passphrase_file.write_text("another")
    assert "wallet_exists" in failure(owner, "init")
    assert "wrong_passphrase" in failure(owner, "profile", "list")
    owner.passphrase_file.write_text(f"{owner.passphrase}\r\n", encoding="utf-8-sig")
    assert owner.json("profile", "list") == []
    del owner.env["LOUVER_PASSPHRASE_FILE"]
    assert "LOUVER_PASSPHRASE_FILE" in failure(owner, "profile", "list")


def test_the_calculator_needs_no_wallet(owner):
    answer = json.loads(owner.run("solve", "--json", input=json.dumps(PROBLEM)).stdout)
    assert answer["disclosure"] == pytest.approx([0.8005, 0.4999, 1], abs=1e-4)
    assert answer["risk"] == pytest.approx(0.1358, abs=1e-4)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("{", "line 1"),
        ("[" * 100_000, "cannot be read"),
        ('{"money": 1, "money": 2}', "'money' appears twice"),
        (json.dumps(PROBLEM | {"money": 2}), "money"),
        (json.dumps(PROBLEM | {"rates": [1, 2]}), "rates"),
        (json.dumps(PROBLEM | {"risc": "kl"}), "risc"),
    ],
    ids=lambda value: value[-12:],
)
def test_the_calculator_names_bad_input(owner, text, cause):
    assert cause in failure(owner, "solve", input=text)


def test_classify_and_a_dry_run_need_no_wallet(owner, tmp_path):
    answers = owner.run("classify", "--kind", "site", input="espn.com\r\n\nwebmd.com\n").stdout
    assert answers.splitlines() == ["sports", "unknown", "health"]
    places = firefox_history(tmp_path / "places.sqlite", {"https://www.espn.com/": 3})
    summary = owner.json("import", places, "--dry-run")
    assert (summary["read"], summary["counted"], summary["categories"]["sports"]) == (3, 3, 3)
    assert not owner.home.exists()
