"""Making a study, and the errors in its settings."""

import re
import subprocess
import sys

import pytest
from click.testing import CliRunner

from louver.categories import CATEGORIES
from louver_common.errors import Invalid
from louver_protocol import _cli
from louver_study import config
from louver_study.taxonomies import IAB_AND_TOPICS
from tests.support.daemons import Owner
from tests.support.manuals import blocks, run_shell
from tests.support.studies import Operator

TEMPLATE = config.TEMPLATE.read_text(encoding="utf-8")


def test_init_makes_a_private_study_that_works_and_replaces_nothing(tmp_path):
    def run(*words):
        return CliRunner().invoke(_cli.main, ["study", words[0], str(tmp_path / "s"), *words[1:]])

    assert "study init" in run("results").stderr
    assert run("init").exit_code == 0
    assert run("invite", "2").stdout.count("http://127.0.0.1:8750/?invite=") == 2
    assert "There are no estimates yet" in run("results").stdout
    if sys.platform != "win32":
        assert {path.stat().st_mode & 0o077 for path in tmp_path.rglob("*")} == {0}
    keys = (tmp_path / "s/broker.keys").read_bytes()
    assert "holds a study already" in run("init").stderr
    (tmp_path / "s/study.toml").unlink()
    assert run("init").exit_code == 0
    assert (tmp_path / "s/broker.keys").read_bytes() == keys
    (tmp_path / "s/study.sqlite").unlink()
    assert "missing or damaged" in run("invite", "1").stderr


def test_the_commands_of_the_manual_run(tmp_path):
    printed = run_shell(Owner(tmp_path), *blocks("docs/study.md", "sh"))
    assert re.search("Invited +100", printed)


def test_the_template_has_every_setting_and_category(tmp_path):
    lines = [line.removeprefix("# ") for line in TEMPLATE.splitlines() if " = " in line]
    (tmp_path / "study.toml").write_text("\n".join(lines))
    assert len(lines) == len(config.Config.__struct_fields__)
    assert config.load(tmp_path).budget == 10_000
    assert set(CATEGORIES) == set(IAB_AND_TOPICS) <= set(TEMPLATE.split())


@pytest.mark.parametrize(
    ("line", "words"),
    [
        ('origin = "http://study.example"', "Plain http"),
        ('origin = "https://study.example/"', "no final slash"),
        ("name = Example", "Invalid value"),
        ('name = ""', "1 to 80"),
        ("days_kept = true", "whole number"),
        ("days_kept = 0", "whole number"),
        ('categories = ["food", "food"]', "different names"),
        ('categories = [["food"]]', "different names"),
        ('currency = "XAU"', "ISO 4217"),
        ("most_per_person = 1.005", "at most 2 decimals"),
        ("most_per_person = nan", "above zero"),
        ("budget = -5", "above zero"),
        ("budget = 1", "less than most_per_person"),
        ("pay_outside = false", "no way to pay"),
        ('mint = "http://mint.example"', "https address"),
        ('return_to = "javascript:alert(1)"', "https address"),
        ('return_to = "https://{id}.example/"', "fixed host"),
        ('return_to = "https://panel.example/{id}"', "panel_parameter"),
        ("budgte = 5", "Did you mean budget?"),
    ],
)
def test_an_error_names_its_line(line, words, tmp_path):
    lines = [*TEMPLATE.splitlines(), ""]
    start = f"{line.split()[0]} = "
    place = next((i for i, old in enumerate(lines) if old.startswith(start)), len(lines) - 1)
    lines[place] = line
    (tmp_path / "study.toml").write_text("\n".join(lines))
    with pytest.raises(Invalid, match=f"study.toml, line {place + 1}: ") as refusal:
        config.load(tmp_path)
    assert words in str(refusal.value)


def test_a_missing_setting_is_named(tmp_path):
    (tmp_path / "study.toml").write_text(TEMPLATE.replace('currency = "USD"', ""))
    with pytest.raises(Invalid, match="does not set currency"):
        config.load(tmp_path)


def test_settings_that_releases_depend_on_cannot_change(tmp_path, person):
    with Operator(tmp_path).serve() as operator:
        person(operator).take_part()
    operator.configure(budget=500, purpose="Another purpose")
    assert operator.json("results")["budget"] == 50_000
    operator.configure(categories=["food", "travel"])
    assert "line 5: categories cannot change" in operator.run("results", status=1).stderr


def test_the_kit_and_its_help_load_nothing_of_the_study():
    script = """if True:
        import sys
        from louver_protocol._cli import main
        main(["--help"], standalone_mode=False)
        print({"aiohttp", "sqlite3", "louver", "louver_study"} & set(sys.modules))"""
    printed = subprocess.check_output([sys.executable, "-c", script], text=True)
    assert "Run a paid study" in printed
    assert printed.endswith("set()\n")
