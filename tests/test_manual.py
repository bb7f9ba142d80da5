"""The docs' commands run, and their links lead somewhere."""

import re
import shlex
import shutil
import subprocess

import click
import pytest
from click.testing import CliRunner

from louver import cli
from tests.support.daemons import Owner
from tests.support.histories import chromium_history
from tests.support.manuals import ROOT, blocks, run_shell
from tests.support.wallets import VISITS

PAGES = sorted(
    path.relative_to(ROOT).as_posix()
    for pattern in ("*.md", "docs/*.md", "protocol/*.md")
    for path in ROOT.glob(pattern)
)
FOR_PROGRAMMERS = re.compile(r"protocol/|docs/(api|architecture)\.md")


def text_of(page):
    return (ROOT / page).read_text(encoding="utf-8")


def commands(group=cli.main, path=()):
    for name in group.list_commands(None):
        command = group.get_command(None, name)
        if isinstance(command, click.Group):
            yield from commands(command, (*path, name))
        else:
            yield " ".join((*path, name)), command


def test_the_commands_of_the_guide_run_in_order(tmp_path, monkeypatch):
    """In this process, because starting Python would take most of the time."""
    owner = Owner(tmp_path)
    chromium_history(tmp_path / ".config/chromium/Default/History", VISITS)
    monkeypatch.chdir(tmp_path)
    places = {"HOME": str(tmp_path), "XDG_CONFIG_HOME": str(tmp_path / ".config")}
    script = "".join(blocks("docs/using.md", "sh") + blocks("docs/importing.md", "sh")[1:])
    for is_ours, step in re.findall(r"^(?=(louver)?)(louver.*|[^>]*>.*)", script, re.MULTILINE):
        if is_ours:
            words = shlex.split(step, comments=True)[1:]
            if words[:2] == ["sources", "forget"]:
                continue  # The page goes on to use that source.
            result = CliRunner().invoke(cli.main, words, input="1\n", env=owner.env | places)
            assert result.exit_code == 0, (step, result.output)
            if words == ["init"]:  # Go on with a wallet that opens quickly.
                shutil.rmtree(owner.home)
                owner.init()
        else:
            subprocess.run(step, shell=True, check=True)
    assert [one["name"] for one in owner.json("profile", "list")] == ["browsing", "mine"]


def test_the_examples_that_need_no_wallet_run(tmp_path):
    printed = run_shell(Owner(tmp_path), *blocks("docs/cli.md", "sh"))
    assert printed.endswith("}\nnews\nhealth\n")


def test_the_reference_has_every_command():
    reference = text_of("docs/cli.md")
    assert [name for name, _ in commands() if not re.search(f"`{name}[` ]", reference)] == []


@pytest.mark.parametrize("page", PAGES)
def test_every_command_and_option_that_a_page_mentions_exists(page):
    known = dict(commands())
    for mention in re.findall(r"(?:^|`|\| )louver ([a-z][^`#|\n]*)", text_of(page), re.MULTILINE):
        words = mention.split()
        name = next((n for n in known if words[: n.count(" ") + 1] == n.split()), None)
        if name is None:  # A group of commands.
            assert any(n.startswith(" ".join(w for w in words if w.islower())) for n in known), (
                mention
            )
            continue
        options = {opt for p in known[name].params for opt in (*p.opts, *p.secondary_opts)}
        assert set(re.findall(r"--[a-z-]+", mention)) <= options, mention


@pytest.mark.parametrize("page", [page for page in PAGES if not FOR_PROGRAMMERS.match(page)])
def test_owners_read_buyer_and_never_broker(page):
    prose = re.sub(r"```.*?```|`[^`]*`", "", text_of(page), flags=re.DOTALL)
    assert re.findall(r"\bbrokers?\b", prose, re.IGNORECASE) == []


@pytest.mark.parametrize("page", PAGES)
def test_every_link_leads_somewhere(page):
    for path, anchor in re.findall(r"\]\((?!https:)([^)#]*)#?([^)]*)\)", text_of(page)):
        target = (ROOT / page).parent / path if path else ROOT / page
        assert target.exists(), path
        if anchor:
            headings = re.findall(r"^#+ (.*)", target.read_text(encoding="utf-8"), re.MULTILINE)
            slugs = [re.sub(r"[^\w -]", "", h.lower()).replace(" ", "-") for h in headings]
            assert anchor in slugs, f"{path}#{anchor}"
