"""`louver import`, `louver sources` and `louver items`."""

import json
import shutil
import sys
from functools import partial

import pytest
from click.testing import CliRunner

from louver.cli import main
from louver.sources import installed
from tests.support.daemons import Owner
from tests.support.histories import chromium_history, firefox_history
from tests.support.wallets import VISITS


@pytest.fixture
def owner(tmp_path):
    return Owner(tmp_path / "owner").init()


@pytest.fixture
def louver(owner, tmp_path, monkeypatch):
    """Runs a command in this process, on a computer whose home folder is `tmp_path`."""
    monkeypatch.setattr(installed, "find", partial(installed.find, tmp_path, "linux", {}))

    def run(*arguments, status=0, input=None):
        words = [str(argument) for argument in arguments]
        result = CliRunner().invoke(main, words, input, owner.env, catch_exceptions=False)
        assert result.exit_code == status, result.output
        return json.loads(result.stdout) if "--json" in words else result

    return run


@pytest.fixture
def history(tmp_path):
    return chromium_history(tmp_path / ".config/chromium/Default/History", VISITS)


def test_a_dry_run_needs_no_wallet(louver, owner, tmp_path):
    shutil.rmtree(owner.home)
    path = chromium_history(tmp_path / "History", {"https://bbc.com/": 2, "about:blank": 1})
    summary = louver("import", path, "--dry-run", "--json")
    assert {name: n for name, n in summary.pop("categories").items() if n} == {"news": 2}
    assert summary == {
        "format": "chromium",
        "read": 3,
        "counted": 2,
        "skipped": {"not_web": 1},
        "notes": [],
    }
    assert not owner.home.exists()


def test_an_import_ends_with_the_command_for_a_first_quote(louver, history):
    command = louver("import", input="\n").stdout.splitlines()[-1].split("`")[1]
    assert command == "louver quote browsing 5"
    assert "tech" in louver(*command.split()[1:]).stdout


def test_browsers_are_offered_until_the_answer_is_one_of_them(louver, history, tmp_path):
    firefox_history(tmp_path / ".mozilla/firefox/a.work/places.sqlite", {"https://cnn.com/": 1})
    assert {found["browser"] for found in louver("import", "--json")} == {"Chromium", "Firefox"}
    assert "nothing was imported" in louver("import", status=1).stderr
    assert louver("sources", "list", "--json") == []
    asked = louver("import", input="3\nall\n").stderr
    assert "Firefox, work" in asked
    assert "from 1 to 2" in asked
    assert len(louver("sources", "list", "--json")) == 2


def test_without_a_browser(louver):
    assert "louver import FILE" in louver("import", status=1).stderr


def test_one_bad_file_imports_none(louver, history, tmp_path):
    assert "file_not_found" in louver("import", history, tmp_path / "typo", status=1).stderr
    assert louver("sources", "list", "--json") == []


def test_a_statement_shows_its_outflow(louver, tmp_path):
    (tmp_path / "a.csv").write_text("Date,Description,Amount\n2026-01-02,STARBUCKS,-3.50\n")
    assert louver("import", tmp_path / "a.csv", "--dry-run", "--json")["spent"] == "3.50"
    assert "Spent 3.50 EUR" in louver("import", tmp_path / "a.csv", "--currency", "EUR").stdout
    assert "3.50" in louver("items", "list", "spending").stdout
    assert "EUR" in louver("sources", "currency", "spending").stdout


def test_notes_are_shown(louver, tmp_path):
    path = chromium_history(tmp_path / "History", {"https://bbc.com/": 1}, start=0)
    assert "Note: Louver could not read the date" in louver("import", path).stdout


def test_a_slow_import_shows_progress_on_stderr(louver, history, monkeypatch):
    monkeypatch.setattr("louver.cli.shared.progress._SECONDS_BETWEEN_LINES", 0)
    result = louver("import", history)
    assert "Categorising History: 0%" in result.stderr
    assert "Categorising" not in result.stdout


def test_limiting_following_and_forgetting(louver, history):
    source = louver("import", history, "--json")["source"]
    limited = louver("sources", "limit", source, "--until", "2026-01-01")
    assert "53 of the 125 events" in limited.stdout
    assert "louver profile refresh browsing" in limited.stderr
    assert "louver start" in louver("sources", "follow", source).stderr
    assert "to 2026-01-01  yes" in louver("sources", "list").stdout
    assert not louver("sources", "unfollow", source, "--json")["followed"]
    louver("sources", "forget", source)
    assert "Nothing was imported" in louver("sources", "list").stdout


def test_correcting(louver, history):
    louver("import", history)
    louver("items", "move", "browsing", "espn.com", "games")
    louver("items", "ignore", "browsing", "github.com")
    assert "You put it here" in louver("items", "list", "browsing", "games").stdout
    assert "tech" not in louver("items", "coverage", "browsing").stdout
    louver("items", "undo", "browsing", "github.com")
    rows = louver("items", "corrections", "browsing").stdout.splitlines()
    assert [row.split() for row in rows[1:]] == [["espn.com", "games"]]


@pytest.mark.skipif(sys.platform == "win32", reason="Windows allows no such name")
def test_a_files_name_cannot_steer_the_terminal(louver, tmp_path):
    louver("import", chromium_history(tmp_path / "\x1b[2J", VISITS))
    assert "\\x1b[2J" in louver("sources", "list").stdout
