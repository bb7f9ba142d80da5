import csv
import json
import stat
import sys
from xml.etree import ElementTree

import pytest
from click.testing import CliRunner

from louver.cli import main
from tests.support.daemons import Owner

PROBLEM = {
    "actual": [0.62, 0.27, 0.11],
    "initial": [0.259, 0.414, 0.327],
    "rates": [0.404, 0.044, 0.552],
    "money": 0.5,
}
ODD_NAME = "=1+1 <b>&[red]"


def louver(*arguments, problem=PROBLEM, status=0):
    result = CliRunner().invoke(main, list(map(str, arguments)), input=json.dumps(problem))
    assert result.exit_code == status, result.output
    return result.stderr if status else result.stdout


@pytest.fixture
def wallet(tmp_path, monkeypatch):
    owner = Owner(tmp_path).init()
    monkeypatch.setenv("LOUVER_HOME", str(owner.home))
    monkeypatch.setenv("LOUVER_PASSPHRASE_FILE", str(owner.passphrase_file))
    names = ("health", ODD_NAME, "religion")
    profile = {key: dict(zip(names, PROBLEM[key], strict=True)) for key in ("actual", "initial")}
    louver("profile", "set", "me", "-", problem=profile)


def test_a_problem_needs_no_wallet(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "problem.json").write_text(json.dumps(PROBLEM))
    drawn = louver("curve", "problem.json")
    assert drawn == louver("curve", "-")
    assert "0.198 ┤" in drawn
    assert ["2", "0.794848", "1"] in map(str.split, drawn.splitlines())


def test_json_and_csv_hold_the_same_points_with_the_threshold_among_them():
    curve = json.loads(louver("curve", "-", "--json"))
    rows = csv.DictReader(louver("curve", "-", "--csv").splitlines())
    assert [{name: float(cell) for name, cell in row.items()} for row in rows] == curve["points"]
    opened = curve["thresholds"][2]
    assert opened == {"money": pytest.approx(0.794848), "category": 1, "event": "opens"}
    risks = {point["money"]: point["risk"] for point in curve["points"]}
    assert risks[opened["money"]] == pytest.approx(0.0942, abs=1e-4)


def test_an_infinite_risk_is_null_in_json_and_explained_in_the_terminal():
    problem = {"actual": [0, 1], "initial": [0.5, 0.5], "rates": [1, 1], "risk": "isd"}
    last = json.loads(louver("curve", "-", "--json", problem=problem))["points"][-1]
    assert last == {"money": 2, "risk": None, "marginal_risk": None}
    assert "infinite at the full price" in louver("curve", "-", problem=problem)


def test_hamming_says_why_it_lists_no_thresholds():
    assert "No thresholds" in louver("curve", "-", problem=PROBLEM | {"risk": "hamming"})


def test_a_profile_is_drawn_with_what_a_buyer_can_infer(wallet):
    drawn = louver("curve", "me")
    for words in ("Risk (tv)", "1.50 USD", "to a careful buyer", "Opens at", ODD_NAME):
        assert words in drawn
    assert json.loads(louver("curve", "me", "--json"))["full_price"] == 150
    assert "nobody" in louver("curve", "nobody", status=1)


def test_exports_are_private_and_keep_names_as_text(wallet, tmp_path):
    table, picture = tmp_path / "me.csv", tmp_path / "me.svg"
    assert louver("curve", "me", "--csv", table, "--svg", picture) == ""
    header, *_, last = table.read_text().splitlines()
    assert (header, last[:5]) == ("amount,risk,face_value,inferred", "1.50,")
    assert ODD_NAME in "".join(ElementTree.parse(picture).getroot().itertext())
    assert sys.platform == "win32" or stat.S_IMODE(picture.stat().st_mode) == 0o600


def test_bad_input_is_named(tmp_path):
    assert "rates[1] is negative" in louver(
        "curve", "-", problem=PROBLEM | {"rates": [1, -1, 1]}, status=1
    )
    (tmp_path / "typo").write_text(json.dumps(PROBLEM | {"risc": "kl"}))
    assert "risc" in louver("curve", tmp_path / "typo", status=1)
    assert "absent.json" in louver("curve", tmp_path / "absent.json", status=2)
    assert "Only one" in louver("curve", "-", "--csv", "--json", status=2)
    assert "Check the path" in louver("curve", "-", "--svg", tmp_path / "no" / "a.svg", status=1)


def test_the_figures_are_written(tmp_path):
    files = json.loads(louver("figures", tmp_path / "new", "--format", "svg", "--json"))
    assert list(files) == ["profiles", "slabs", "tradeoff"]
    for file in files.values():
        assert ElementTree.parse(file).getroot().tag.endswith("svg")


def test_the_figures_say_which_extra_they_need(tmp_path, monkeypatch):
    monkeypatch.setitem(sys.modules, "matplotlib", None)
    assert "`plot` extra" in louver("figures", tmp_path / "new", status=1)
    assert not (tmp_path / "new").exists()
