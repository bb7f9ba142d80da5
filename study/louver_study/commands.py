"""The commands of `louver-broker study`."""

import logging
import signal
import sqlite3
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from urllib.parse import urlsplit

import click

from louver_cashu.models import total
from louver_common.errors import LouverError
from louver_common.terminal import decoded, print_json, when
from louver_protocol._limits import MAX_INTEGER, MAX_TOKEN_LENGTH
from louver_study import closing, config, erasing, limits, printing, results, sales
from louver_study.printing import line
from louver_study.purse import Purse
from louver_study.store import books, payments, swaps
from louver_study.store.folder import Study, create

group = click.Group()

_folder = click.argument("folder", type=click.Path(file_okay=False, path_type=Path))
_json = click.option("--json", "as_json", is_flag=True, help="Print JSON.")
_csv = click.option("--csv", "as_csv", is_flag=True, help="Print CSV that a spreadsheet can open.")


@group.command()
@_folder
def init(folder: Path) -> None:
    """Make a study's keys and settings in FOLDER."""
    with _explained():
        create(folder)
    line(f"Edit {folder / config.FILE}, then run `louver-broker study serve {folder}`.")


@group.command()
@_folder
@click.option(
    "--port",
    type=click.IntRange(1, 65_535),
    help=f"On 127.0.0.1. By default that of an http origin, or else {limits.DEFAULT_PORT}.",
)
@click.option(
    "--open",
    "is_open",
    is_flag=True,
    help="Need no invitation. One person with many wallets can then take the whole budget.",
)
def serve(folder: Path, port: int | None, is_open: bool) -> None:
    """Serve the participant's page and the results page, until Ctrl-C."""
    from louver_study import server  # aiohttp is slow to load.

    logging.basicConfig(format="%(asctime)s %(message)s")
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    with suppress(KeyboardInterrupt), _opened(folder) as study:
        origin = urlsplit(study.config.origin)
        port = port or (origin.port if origin.scheme == "http" else None) or limits.DEFAULT_PORT
        with server.listen(port) as listener, server.serving(study, listener, is_open=is_open):
            if is_open:
                line(f"Anybody who finds {study.config.origin} can take part.", err=True)
            else:
                line(f"For links: louver-broker study invite {folder} 10", err=True)
            line(f"For the results page: louver-broker study results {folder} --link", err=True)
            line(f"Listening on http://127.0.0.1:{port}", err=True)
            while True:
                time.sleep(3600)


@group.command()
@_folder
@click.argument("token", default="-")
@_json
def fund(folder: Path, token: str, as_json: bool) -> None:
    """Add a Cashu token from the study's mint.

    TOKEN is a file that holds it, or the token itself, which other users of this computer may
    then see. By default it is read from standard input.
    """
    with _opened(folder) as study:
        Purse(study).fund(_token_text(token))
        with study.transaction() as db:
            funded, balance = books.read(db, "funded"), total(swaps.held(db))
    if as_json:
        print_json({"currency": study.config.currency, "funded": funded, "balance": balance})
    else:
        line(f"The study holds {study.config.money(balance)}.")


@group.command()
@_folder
@click.argument("count", type=click.IntRange(1, limits.MAX_INVITATIONS))
@_json
def invite(folder: Path, count: int, as_json: bool) -> None:
    """Print COUNT new links, each for one person. They cannot be shown again."""
    with _opened(folder) as study:
        links = sales.invite(study, count)
    if as_json:
        print_json(links)
    else:
        click.echo("\n".join(links))


@group.command("results")
@_folder
@click.option("--participants", is_flag=True, help="List completion codes and panel ids instead.")
@click.option("--link", is_flag=True, help="Print the secret link to the results page instead.")
@_json
@_csv
def show_results(folder: Path, participants: bool, link: bool, as_json: bool, as_csv: bool) -> None:
    """Show who took part, what it cost, and each category's mean."""
    _require_one(json=as_json, csv=as_csv)
    _require_one(link=link, participants=participants, csv=as_csv and link)
    with _opened(folder) as study:
        if link:
            address = f"{study.config.origin}/results#{study.operator_key}"
            return print_json({"link": address}) if as_json else line(address)
        if participants:
            return _completions(study, as_json, as_csv)
        found = results.results(study)
    if as_csv:
        return click.echo(results.as_csv(found), nl=False)
    return print_json(found) if as_json else printing.results(study.config, found)


@group.command()
@_folder
@_json
@_csv
def owed(folder: Path, as_json: bool, as_csv: bool) -> None:
    """List the payments to make outside the wallet. Participants wrote the instructions."""
    _require_one(json=as_json, csv=as_csv)
    with _opened(folder) as study:
        debts = payments.debts(study)
    if as_json:
        return print_json(debts)
    if not (debts or as_csv):
        return line("Nothing is owed.")
    money = study.config.money
    rows = [
        [one.number, money(one.amount), when(one.since), one.reference, one.instructions]
        for one in debts
    ]
    headings = ["Number", "Amount", "Since", "Reference", "Instructions"]
    return printing.table([headings, *rows], csv=as_csv)


@group.command()
@_folder
@click.argument("numbers", type=click.IntRange(1, MAX_INTEGER), nargs=-1, required=True)
@click.option("--cancel", is_flag=True, help="Record that you will not pay, and free the budget.")
def paid(folder: Path, numbers: tuple[int, ...], cancel: bool) -> None:
    """Record that you have made the payments with these NUMBERS."""
    with _opened(folder) as study:
        payments.settle_debts(study, list(numbers), "cancelled" if cancel else "paid")
        erasing.erase_due(study)
    line(f"Recorded as {'cancelled' if cancel else 'paid'}: {', '.join(map(str, numbers))}.")


@group.command()
@_folder
@_json
def close(folder: Path, as_json: bool) -> None:
    """End the study for good, and print the ecash that is left. It can be run again."""
    with _opened(folder) as study:
        closed = closing.close(study, lambda notice: line(notice, err=True))
    if as_json:
        return print_json(closed)
    money = study.config.money
    line("The study is closed.", err=True)
    for refund in closed.refunds:
        line(f"Receive this token of {money(refund.amount)} in your Cashu wallet:", err=True)
        click.echo(refund.token)
    if closed.unsettled:
        line(f"Not settled with the mint: {closed.unsettled}. Run this again later.", err=True)
    if closed.owed:
        line(f"You still owe {money(closed.owed)}: see `louver-broker study owed`.", err=True)
    if closed.last_erasure:
        until = when(closed.last_erasure)
        line(f"Keep serving until {until}, to allow withdrawals and to erase on time.", err=True)
    return None


def _completions(study: Study, as_json: bool, as_csv: bool) -> None:
    found = results.completions(study)
    if as_json:
        return print_json(found)
    rows = [[c.payment, c.state, study.config.money(c.amount), c.code, c.panel_id] for c in found]
    return printing.table([["Payment", "State", "Amount", "Code", "Panel id"], *rows], csv=as_csv)


def _token_text(given: str) -> str:
    if given.startswith(("cashuA", "cashuB", "cashu:")):
        return given
    with click.open_file(given, "rb") as file:
        if file.isatty():
            line("Paste the token, press Enter, and end the input with Ctrl-D.", err=True)
        return decoded(file.read(4 * MAX_TOKEN_LENGTH), "replace")


def _require_one(**flags: bool) -> None:
    if len(given := [f"--{name}" for name, is_set in flags.items() if is_set]) > 1:
        raise click.UsageError(f"Give only one of {' and '.join(given)}.")


@contextmanager
def _opened(folder: Path) -> Iterator[Study]:
    """Every command first erases what is due, in case the service was not running."""
    with _explained(), Study(folder) as study:
        erasing.erase_due(study)
        yield study


@contextmanager
def _explained() -> Iterator[None]:
    try:
        yield
    except LouverError as error:
        line(f"Error ({error.code}): {error.message}", err=True)
        line(error.advice, err=True)
        raise click.exceptions.Exit(1) from None
    except (OSError, sqlite3.Error) as error:
        advice = "Check the file's name and permissions, and that the disk has space."
        raise click.ClickException(f"{error}. {advice}") from None
