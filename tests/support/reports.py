"""The keys of every JSON report, taken from running its command.

To pin a new command, add a line to `COMMANDS` or `ECASH_COMMANDS`, at a place where its lists are
not empty and its optional parts are there. The lines run in order on one wallet, and `louver` gets
`--json`. `{name}` is a value of the story, `> FILE` keeps the output, and `!` expects a refusal.
"""

import json
import shlex
import shutil
from contextlib import chdir, contextmanager
from pathlib import Path

import click
import pytest
from click.testing import CliRunner

from louver import cli
from louver.api.client import Client
from louver_protocol import _cli as broker_cli
from tests.support.daemons import Owner
from tests.support.histories import chromium_history
from tests.support.wallets import PAPER, VISITS
from tests.system.computer import computer_of

# Fields whose keys are data, such as the names of categories.
MAPS = {
    "hints",
    "known",
    "shares",
    "by_category",
    "categories",
    "groups",
    "rates",
    "shown",
    "skipped",
    "spent_by_currency",
}

SIGN = "louver-broker offer 300 --keys keys --card card --purpose Statistics --retention-days 7"
OFFER = f"""
louver exchange card {{site}} > card
{SIGN} > signed
louver exchange offer {{site}} signed
"""

COMMANDS = f"""
louver solve problem.json
louver curve problem.json
louver classify sites.txt --kind site
louver figures --format svg
louver demo
louver init
louver extension

louver import
louver import {{history}} --dry-run
louver import statement.csv --dry-run
louver import {{history}}
louver import statement.csv
louver import {{history}} statement.csv
louver import {{history}} statement.csv --dry-run
louver sources follow 1
louver sources unfollow 1
louver sources limit 1 --since 2000-01-01
louver sources list
louver sources currency spending
louver items coverage browsing
louver items coverage spending
louver items list browsing
louver items list spending
louver items review browsing
louver items move browsing bbc.com sports
louver items ignore browsing espn.com
louver items corrections browsing
louver items undo browsing espn.com

louver profile set paper paper.json
louver profile initials
louver profile initial browsing uniform
louver profile refresh browsing
louver groups set browsing fun=games,sports
louver groups clear browsing
louver rates set browsing travel=1.50 --publish
louver rates show browsing
louver risk browsing sed
louver profile precision browsing 0.5
louver profile show browsing
louver quote browsing 1 --only travel,food
louver profile list
louver quote browsing 3
louver curve browsing

louver payment --instructions Voucher --on
louver sites allow {{site}}
louver-broker keys keys --origin {{site}} --name Example
{OFFER}
louver offers accept {{offer}}
louver offers withdraw {{offer}}
louver exchange card {{site}} --only travel,food
{OFFER}
louver offers decline {{offer}} --counter 5
louver exchange status {{offer}}
{OFFER}
louver offers show {{offer}}
louver offers list
louver offers accept {{offer}}
louver exchange status {{offer}}
louver offers confirm {{offer}}
louver exchange release {{offer}} > release
louver-broker open release --keys keys --card card --offer signed
louver offers show {{offer}}
louver offers list --all
louver quote browsing 4
louver ledger
louver earnings
{OFFER}
louver offers show {{offer}}
louver rules accept browsing --site {{site}} --least 5 --most 6
louver rules decline browsing --below 1
louver rules resume 1
louver rules list
louver-broker keys new-keys --origin {{site}} --name Example > key
{SIGN.replace("keys keys", "keys new-keys")} > signed
! louver exchange offer {{site}} signed
louver sites list
louver sites trust-key {{site}} --key={{key}}
louver sites block {{site}}
louver sources forget 2

louver service install
louver service status
louver start
louver status
louver pair
louver clients list
louver doctor
louver service uninstall
louver recovery-key
louver export exported
louver backup copy
louver restore copy --replace
"""

ECASH_COMMANDS = f"""
louver ecash mints add {{mint}}
louver ecash mints list
{OFFER}
louver offers accept {{offer}}
louver exchange status {{offer}} > status
louver-broker pay token --keys keys --offer signed --status status > payment
louver exchange pay {{offer}} payment
louver ecash balance
louver ecash withdraw {{invoice}} --yes
louver backup copy
louver ecash withdraw {{invoice}} --yes
louver ecash withdraw 0.50
louver ecash withdrawals
louver ecash withdrawals 1
louver restore copy --replace
louver ecash recover --check
louver-broker study invite study 1
louver-broker study fund study funds
louver-broker study results study
louver-broker study results study --link
louver-broker study owed study
louver-broker study close study
"""
ECASH_SET_UP = """
louver-broker study init study
louver init
louver profile set paper paper.json
louver sites allow {site}
louver-broker keys keys --origin {site} --name Example
"""

FILES = {
    "paper.json": json.dumps(PAPER),
    "problem.json": json.dumps(
        {name: [share / 100 for share in shares.values()] for name, shares in PAPER.items()}
        | {"rates": [0.404, 0.044, 0.552], "money": 0.5, "risk": "sed"}
    ),
    "sites.txt": "bbc.com\n",
    "statement.csv": "Date,Description,Amount,Currency\n"
    "2024-01-15,NETFLIX.COM,-12.50,USD\n2024-01-16,IKEA,-80.00,USD\n2024-01-25,Salary,900.00,USD\n",
}
PROGRAMS = {"louver": cli.main, "louver-broker": broker_cli.main}


def facts(folder):
    with _story(folder) as story:
        story.values["history"] = chromium_history(
            story.computer.user_folder / ".config/chromium/Default/History",
            VISITS | {"https://qzvx.net/": 2},
        )
        return {f"report {fact}" for fact in story.run(COMMANDS)}


def ecash_facts(folder, mint):
    with _story(folder) as story:
        story.values |= {"mint": mint.url, "invoice": _Fresh(lambda: mint.nutshell.invoice(1000))}
        Path("token").write_text(mint.token(301))
        Path("funds").write_text(mint.token(500))
        story.run(ECASH_SET_UP)
        settings = Path("study/study.toml")
        example = '# mint = "https://mint.example"'
        settings.write_text(settings.read_text().replace(example, f'mint = "{mint.url}"'))
        return {f"ecash report {fact}" for fact in story.run(ECASH_COMMANDS)}


def keys(value, path="$", is_map=False):
    """The JSONPath of every key in a report."""
    if isinstance(value, list):
        for item in value:
            yield from keys(item, f"{path}[*]")
    elif isinstance(value, dict):
        for key, item in value.items():
            if is_map:
                yield from keys(item, f"{path}.*")
            else:
                yield f"{path}.{key}"
                yield from keys(item, f"{path}.{key}", key in MAPS)


class _Fresh:
    """A value that is made anew for each line that names it."""

    def __init__(self, make):
        self.make = make

    def __str__(self):
        return self.make()


@contextmanager
def _story(folder):
    owner = Owner(folder)
    for name, text in FILES.items():
        (folder / name).write_text(text)
    with (
        pytest.MonkeyPatch.context() as patch,
        computer_of(owner, patch) as computer,
        chdir(folder),
    ):
        yield _Story(computer)


class _Story:
    def __init__(self, computer):
        self.computer = computer
        self.values = {"site": "https://broker.example"}

    def run(self, lines):
        return {fact for line in lines.splitlines() if line for fact in self._step(line)}

    def _step(self, line):
        line, _, file = line.partition(" > ")
        must_fail = line.startswith("! ")
        words = [word.format_map(self.values) for word in shlex.split(line.removeprefix("! "))]
        name, command = _command(words)
        has_json = any("--json" in option.opts for option in command.params)
        printed = self._invoke(words + ["--json"] * has_json, must_fail)
        if file:
            Path(file).write_text(printed)
            self.values[file] = printed.strip()
        if must_fail or not (has_json or printed.startswith("{")):
            return []
        report = json.loads(printed)
        if name == "louver exchange offer":
            self.values["offer"] = report["offer"]
        elif name == "louver init":  # Go on with a wallet that opens quickly.
            shutil.rmtree(self.computer.owner.home)
            self.computer.owner.init()
        elif name == "louver pair":
            Client.pair(report["code"], "a script")
        shape = "a list" if isinstance(report, list) else "an object"
        return [f"{name} gives {part}" for part in (shape, *keys(report))]

    def _invoke(self, words, must_fail):
        owner = self.computer.owner
        if words[1] == "demo":  # It sets signal handlers, so it needs a process of its own.
            return owner.run(*words[1:]).stdout
        result = CliRunner().invoke(PROGRAMS[words[0]], words[1:], env=owner.env)
        assert result.exit_code == must_fail, (words, result.output)
        return result.stdout


def _command(words):
    """The name of the command that these words run, and the command."""
    command, length = PROGRAMS[words[0]], 1
    while isinstance(command, click.Group):
        command, length = command.get_command(None, words[length]), length + 1
    return " ".join(words[:length]), command
