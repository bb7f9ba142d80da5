"""What can be imitated of Windows: its encoding of redirected output, and the modules it lacks."""

import ast
import json
import subprocess
from pathlib import Path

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
POSIX_MODULES = {"fcntl", "grp", "pty", "pwd", "resource", "termios", "tty"}
POSIX_NAMES = {
    *(f"os.{name}" for name in ("fork", "geteuid", "getuid", "mkfifo", "openpty", "uname")),
    *(f"signal.SIG{name}" for name in ("ALRM", "CONT", "HUP", "KILL", "STOP", "XFSZ")),
    "socket.AF_UNIX",
}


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


def run_on_import(node):
    """The parts of a module that always run when it is imported."""
    yield node
    if isinstance(node, ast.FunctionDef | ast.AsyncFunctionDef):
        children = [*node.decorator_list, node.args]
    elif isinstance(node, ast.If | ast.IfExp | ast.BoolOp | ast.Lambda):
        children = [next(n for n in ast.iter_child_nodes(node) if not isinstance(n, ast.boolop))]
    else:
        children = ast.iter_child_nodes(node)
    for child in children:
        yield from run_on_import(child)


def posix_only(source):
    for node in run_on_import(ast.parse(source)):
        if isinstance(node, ast.Import):
            yield from POSIX_MODULES & {alias.name for alias in node.names}
        elif isinstance(node, ast.ImportFrom):
            yield from POSIX_MODULES & {node.module}
        elif isinstance(node, ast.Attribute):
            yield from POSIX_NAMES & {ast.unparse(node)}


def test_no_test_module_needs_posix_to_be_imported():
    sample = "import pty\n@skipif(os.geteuid())\ndef test(): os.fork()"
    assert list(posix_only(sample)) == ["pty", "os.geteuid"]
    paths = Path(__file__).parents[1].rglob("*.py")
    assert [(path.name, name) for path in paths for name in posix_only(path.read_bytes())] == []
