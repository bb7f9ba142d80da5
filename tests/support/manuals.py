"""Running the commands that the docs show."""

import os
import re
import subprocess
import sysconfig
from pathlib import Path

from tests.support import forks

ROOT = Path(__file__).parents[2]


def blocks(page, language):
    text = (ROOT / page).read_text(encoding="utf-8")
    return re.findall(rf"^```{language}\n(.*?)^```", text, re.DOTALL | re.MULTILINE)


def run_shell(owner, script, *, fork=True, **variables):
    """Run it in the owner's folder, stop at the first failure, and return what it printed.

    Without `fork`, Louver's commands are the installed programs, which start slowly.
    """
    path = f"{sysconfig.get_path('scripts')}{os.pathsep}{os.environ['PATH']}"
    env = owner.env | {"PATH": path} | variables
    functions = forks.shell_functions(env) if fork else ""
    result = subprocess.run(
        ["bash", "-euo", "pipefail", "-c", functions + script],
        cwd=owner.folder,
        env=env,
        stdin=subprocess.DEVNULL,
        capture_output=True,
        encoding="utf-8",
        timeout=240,
    )
    assert result.returncode == 0, result.stdout + result.stderr
    return result.stdout
