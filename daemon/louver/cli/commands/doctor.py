"""`louver doctor`. It must run when libraries are broken, so it does not import `output`."""

import json
import os
import platform
import re
import sys
from pathlib import Path

import click

from louver import __version__
from louver.cli.shared import layout
from louver.cli.shared.options import json_option, port_option
from louver.system.doctor import examine

_MARGIN = " " * 21


@click.command()
@click.option("--deep", is_flag=True, help="Ask for the passphrase, and check all of the vault.")
@port_option(help="The port that the daemon should use, if not the usual one.")
@json_option
@click.pass_context
def doctor(ctx: click.Context, deep: bool, port: int | None, as_json: bool) -> None:
    """Find what is wrong with the set-up, and say what to do next.

    The report holds nothing of your profile, so it can go in a bug report. The exit status is 1
    if something is broken. With LOUVER_PASSPHRASE_FILE set, the check is deep.
    """

    def passphrase() -> str | None:
        from louver.cli.shared.passphrase import ask_secret, secret_from_file

        try:
            return ask_secret() if deep else secret_from_file()
        except click.Abort:  # The owner cancelled the prompt.
            return None

    findings = {
        check: found._replace(
            message=_for_pasting(found.message), advice=_for_pasting(found.advice)
        )
        for check, found in examine(passphrase, port).items()
    }
    broken = any(finding.state == "broken" for finding in findings.values())
    python, system = platform.python_version(), f"{platform.system()} {platform.machine()}"
    if as_json:
        report = {"ok": not broken, "version": __version__, "python": python, "system": system}
        checks = [{"check": check, **found._asdict()} for check, found in findings.items()]
        click.echo(json.dumps(report | {"checks": checks}, indent=2))
    else:
        click.echo(f"Louver {__version__}, Python {python}, {system}\n")
        for check, finding in findings.items():
            _print_row(f"{finding.state:8}{check:13}{finding.message}")
            if finding.advice:
                _print_row(_MARGIN + finding.advice)
    ctx.exit(int(broken))


def _print_row(text: str) -> None:
    click.echo("\n".join(layout.wrap(text, layout.terminal_width(sys.stdout), _MARGIN)))


def _for_pasting(text: str) -> str:
    """Hide the home folder, which contains the user's name, and escape control characters."""
    text = re.sub(rf"(?<![^\s'(]){re.escape(f'{Path.home()}{os.sep}')}", "~/", text)
    return text if text.isprintable() else ascii(text)[1:-1]
