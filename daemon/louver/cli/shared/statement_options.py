"""The flags that say how to read a bank statement whose format is ambiguous."""

from collections.abc import Callable
from functools import wraps
from typing import Any, get_args

import click

from louver.sources.options import DateOrder, DecimalMark, Options, Sign, Unit


def _columns(_: click.Context, __: click.Parameter, pairs: tuple[str, ...]) -> dict[str, str]:
    columns = {}
    for pair in pairs:
        role, _equals, column = pair.partition("=")
        if not column:
            raise click.BadParameter(f"{pair!r} is not ROLE=COLUMN, as in amount=3.")
        columns[role.strip().lower()] = column.strip()
    return columns


_FLAGS = (
    click.option(
        "--date-order",
        type=click.Choice(get_args(DateOrder)),
        help="The order of day, month and year in a statement.",
    ),
    click.option(
        "--decimal-mark",
        type=click.Choice(get_args(DecimalMark)),
        help="The decimal mark in a statement.",
    ),
    click.option(
        "--spending",
        type=click.Choice(get_args(Sign)),
        help="The sign that spending has in a statement.",
    ),
    click.option(
        "--amounts",
        type=click.Choice(get_args(Unit)),
        help="Whether a statement's whole numbers are units or cents.",
    ),
    click.option("--encoding", metavar="NAME", help="A statement's encoding, such as cp1250."),
    click.option("--currency", metavar="CODE", help="The currency, if a statement has none."),
    click.option(
        "--column",
        "columns",
        metavar="ROLE=COLUMN",
        multiple=True,
        callback=_columns,
        help="A statement's column, by heading or number, as in amount=3. May be repeated.",
    ),
)


def statement_options(command: Callable[..., None]) -> Callable[..., None]:
    """Add the flags to a command, which gets them as one argument, `options`."""

    @wraps(command)
    def with_options(**arguments: Any) -> None:
        given = {name: arguments.pop(name) for name in Options.__struct_fields__}
        command(**arguments, options=Options(**given))

    for flag in reversed(_FLAGS):
        with_options = flag(with_options)
    return with_options
