"""`louver start`: all that is left to set up."""

import sys
from pathlib import Path

import click

from louver import extension
from louver.api.client import Client
from louver.cli.shared.options import FIXED_PORT, json_option, port_option
from louver.cli.shared.output import print_paragraph, print_result
from louver.cli.shared.passphrase import ask_secret, secret_from_file
from louver.home import wallet_home
from louver.system import background, service
from louver.vault import Vault
from louver.wallet.admin.access import PAIRING_SECONDS
from louver_common.terminal import print_json


@click.command()
@port_option(type=FIXED_PORT, help="The port on 127.0.0.1, if the usual one is taken.")
@click.option(
    "--login/--no-login", default=True, help="Whether to start at every login too, where it can."
)
@json_option
def start(port: int | None, login: bool, as_json: bool) -> None:
    """Start Louver in the background, and show how to add it to your browser.

    The browser does the rest. You can run this again at any time.
    """
    home = wallet_home()
    daemon = background.start(home, port, at_login=login)
    has_wallet, is_paired = Vault.exists(home), bool(daemon.call("GET", "/v1/clients"))
    locked = has_wallet and daemon.call("GET", "/v1/status")["locked"]
    # A code leads to the wallet, so only someone who can open the wallet gets one.
    if locked and (secret_from_file() is not None or (not is_paired and sys.stdin.isatty())):
        daemon.call("POST", "/v1/unlock", {"passphrase": ask_secret()})
        locked = False
    folders = {
        browser: extension.unpack(home, browser, None if locked else _code(daemon))
        for browser in extension.BROWSERS
    }
    code, at_login = None if locked else _code(daemon), service.installed(home)
    if as_json:
        report = {"port": daemon.port, "at_login": at_login, "wallet": has_wallet, "code": code}
        print_json(report | {"folders": {name: str(path) for name, path in folders.items()}})
        return
    again = "starts at every login" if at_login else "needs `louver start` again after a restart"
    print_paragraph(f"Louver is running, and {again}.")
    print_result()
    if is_paired:
        print_paragraph("Click Louver in your browser's toolbar. If it is not there:")
    else:
        print_paragraph("Add it to your browser, and the rest happens there.")
    _explain(folders["chromium"], folders["firefox"], code)


def _code(daemon: Client) -> str:
    return str(daemon.call("POST", "/v1/pairing-codes", {"scope": "owner"})["code"])


def _explain(chromium: Path, firefox: Path, code: str | None) -> None:
    for line in (
        "",
        "Chrome, Chromium, Edge or Brave",
        "  Open chrome://extensions, turn on Developer mode, click Load unpacked,",
        "  and choose this folder:",
        f"  {chromium}",
        "",
        "Firefox (until it is restarted)",
        "  Open about:debugging#/runtime/this-firefox, click Load Temporary Add-on,",
        "  and choose this file:",
        f"  {firefox / 'manifest.json'}",
        "",
    ):
        print_result(line)
    if code:
        print_paragraph(
            f"It pairs by itself within the next {PAIRING_SECONDS // 60} minutes. If it asks for a "
            f"code, enter {code} or run `louver start` again."
        )
    else:
        print_paragraph("If it asks for a pairing code, run `louver pair`.")
