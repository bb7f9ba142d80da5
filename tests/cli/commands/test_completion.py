import subprocess
import sys

import click
import pytest
from click.testing import CliRunner

from louver.cli import main
from louver.vault import Vault
from tests.support.daemons import Owner
from tests.support.manuals import run_shell


def test_bash_completes_commands_options_and_choices(tmp_path):
    script = """
        set +u
        eval "$(louver completion bash)"
        complete -p louver >/dev/null
        press_tab() {
            COMP_WORDS=(louver "$@") COMP_CWORD=$# COMPREPLY=()
            _louver_completion louver
            echo "${COMPREPLY[*]}"
        }
        press_tab serv
        press_tab service install --k
        press_tab completion z
    """
    assert run_shell(Owner(tmp_path), script, fork=False) == "serve service\n--keyring\nzsh\n"


@pytest.mark.parametrize(("shell", "start"), [("zsh", "#compdef louver"), ("fish", "function")])
def test_other_shells_get_their_own_script(shell, start):
    assert CliRunner().invoke(main, ["completion", shell]).stdout.startswith(start)


def lines_of(command, line="louver"):
    yield line
    if isinstance(command, click.Group):
        for name in command.list_commands(None):
            yield from lines_of(command.get_command(None, name), f"{line} {name}")


def test_completing_never_opens_the_vault_or_asks(tmp_path, monkeypatch):
    owner = Owner(tmp_path).init()
    monkeypatch.setattr(Vault, "open", lambda *_: pytest.fail("The vault was opened."))
    for line in lines_of(main):
        words = f"{line} -"
        variables = {
            "_LOUVER_COMPLETE": "bash_complete",
            "COMP_WORDS": words,
            "COMP_CWORD": str(words.count(" ")),
        }
        result = CliRunner().invoke(main, prog_name="louver", env=owner.env | variables)
        assert "plain,--help" in result.stdout.splitlines(), line
        assert result.stderr == ""


@pytest.mark.parametrize(
    "variables", [{}, {"_LOUVER_COMPLETE": "bash_complete", "COMP_WORDS": "l", "COMP_CWORD": "1"}]
)
def test_help_and_the_list_of_commands_load_no_command(variables):
    script = (
        "import atexit, sys; from louver.cli import main;"
        "atexit.register(lambda: print([name for name in sys.modules if 'louver.cli.' in name]));"
        "main(['--help'], 'louver')"
    )
    printed = subprocess.check_output([sys.executable, "-c", script], env=variables, text=True)
    assert "doctor" in printed
    assert printed.endswith("\n[]\n")
