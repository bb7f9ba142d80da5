"""`louver extension`: where the browser extension is, and how to load it."""

from pathlib import Path

import click

from louver.cli.shared.options import json_option
from louver.cli.shared.output import print_result
from louver.extension import BRIDGE, BROWSERS, ZIPS, files, folder, write_zip, zip_name
from louver.home import wallet_home
from louver_common.files import private_folder
from louver_common.terminal import print_json


@click.command()
@click.option(
    "--zip",
    "destination",
    type=click.Path(file_okay=False, path_type=Path),
    metavar="FOLDER",
    help="Where to write the packages. By default, in the wallet's folder.",
)
@click.option("--bridge", is_flag=True, help="Print the script that a buyer's page imports.")
@json_option
def extension(destination: Path | None, bridge: bool, as_json: bool) -> None:
    """Show where the browser extension is and how to load it, and zip it for each browser."""
    if bridge:
        if destination or as_json:
            raise click.UsageError("--bridge prints a script. Use it without --zip and --json.")
        click.echo(BRIDGE.read_bytes(), nl=False)
        return
    source = folder()
    if destination is None:
        private_folder(wallet_home())
        destination = wallet_home() / ZIPS
    packages = _package(destination.resolve())
    if as_json:
        print_json({"folder": str(source), "packages": packages})
    else:
        _explain(source, packages)


def _package(destination: Path) -> dict[str, str]:
    destination.mkdir(parents=True, exist_ok=True)
    packages: dict[str, str] = {}
    for browser in BROWSERS:
        path = destination / zip_name(browser)
        write_zip(path, files(browser))
        packages[browser] = str(path)
    return packages


def _explain(source: Path, packages: dict[str, str]) -> None:
    for line in (
        f"The extension is in {source}",
        "It is also packaged for each browser:",
        *(f"  {path}" for path in packages.values()),
        "",
        "Chromium, Chrome, Edge or Brave",
        "  1. Open chrome://extensions and turn on Developer mode.",
        "  2. Choose Load unpacked, and then the extension's folder.",
        "  3. Pin Louver to the toolbar, where it shows what waits for you.",
        "",
        "Firefox (until it is restarted)",
        "  1. Open about:debugging#/runtime/this-firefox",
        "  2. Choose Load Temporary Add-on, and then the Firefox package.",
        "",
        "Then run `louver start`, and give the extension the code that it shows.",
    ):
        print_result(line)
