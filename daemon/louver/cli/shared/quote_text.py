"""A quote in words, wherever one is shown. It does not import the solver, which is slow to load."""

import sys
from collections.abc import Iterator
from typing import Literal

import click

from louver.cli.shared.output import paragraph, percent, table_lines
from louver.wallet.money import format_amount
from louver.wallet.pricing.shapes import Quote, Row

details_option = click.option(
    "--details", is_flag=True, help="Also show every share, and the estimates."
)

_SHORT_TABLE = 6  # A longer table is shown only with --details.
_MOST_LINES = 22  # With the command above and the prompt below, that fills 24 lines.

# Each form is shorter than the one before it.
_Form = Literal["with table", "lists", "short lists", "short warnings"]


def wants_refresh() -> bool:
    """On a terminal, offer the refresh that a quote asks for."""
    if not sys.stdin.isatty():
        return False
    question = (
        "The edition on sale still counts items that you have since moved to a category\n"
        "that is not for sale. Refresh it first?"
    )
    return click.confirm(question, True, err=True)


def print_quote(quoted: Quote, *, details: bool = False) -> None:
    """Without details, use the fullest form that fits the screen."""
    forms: list[_Form] = ["with table", "lists", "short lists", "short warnings"]
    if quoted.empty or (not details and len(_released(quoted)) > _SHORT_TABLE):
        forms.remove("with table")
    for form in forms:
        lines = list(_lines(quoted, form, details))
        if details or len(lines) <= _MOST_LINES:
            break
    click.echo("\n".join(lines))


def headlines(quoted: Quote, *, only_surprises: bool = False) -> list[str]:
    """The alerts, and what is new. For a first sale, the lists of verdicts say the second too."""
    is_first = not quoted.empty and all(row.new or row.verdict == "nothing" for row in quoted.rows)
    return quoted.alerts + ([] if only_surprises and is_first else [quoted.summary])


def _lines(quoted: Quote, form: _Form, details: bool) -> Iterator[str]:
    short = form in ("short lists", "short warnings")
    gap = [] if short else [""]
    amount, full = (format_amount(a, quoted.currency) for a in (quoted.amount, quoted.full_price))
    yield from paragraph(
        f"{amount} for {quoted.profile}, edition {quoted.edition} (full price {full})"
    )
    for sentence in headlines(quoted, only_surprises=True):
        yield from paragraph(sentence)
    yield from gap
    if form == "with table":
        yield from (*_table(_released(quoted)), *gap)
    for text in _by_verdict(quoted, short):
        yield from paragraph(text, indent="  ")
    yield from gap
    rounded = f", rounded to {quoted.precision:g}%" if quoted.precision else ""
    more = "" if details else " For more, add --details."
    yield from paragraph(f"Shares are of what is for sale{rounded}.{more}")
    for sentence in (*(_estimates(quoted) if details else ()), *quoted.cautions):
        yield from paragraph(sentence)
    for warning in quoted.warnings:
        first, full_stop, _ = warning.partition(". ")
        text = first + full_stop.strip() if form == "short warnings" else warning
        yield from paragraph(f"Warning: {text}")


def _released(quoted: Quote) -> list[Row]:
    return [row for row in quoted.rows if row.shown is not None]


def _table(rows: list[Row]) -> list[str]:
    return table_lines(
        ["Category", ">Yours", ">Stand-in", ">Shown", "The buyer gets"],
        (
            (
                row.category,
                *(percent(share or 0) for share in (row.yours, row.stand_in, row.shown)),
                f"hint: {row.hint}" if row.hint else row.verdict,
            )
            for row in rows
        ),
    )


def _by_verdict(quoted: Quote, short: bool) -> Iterator[str]:
    lists: dict[str, list[str]] = {"Known": []}
    for row in sorted(quoted.rows, key=lambda row: row.verdict == "nothing"):
        if row.verdict == "known":
            lists["Known"].append(f"{row.category} {round(100 * row.yours, 1):g}%")
        elif row.hint:
            lists.setdefault("Hint" if short else f"Hint, {row.hint}", []).append(row.category)
        else:
            lists.setdefault("Nothing learnt", []).append(row.category)
    told = {row.category for row in quoted.rows}
    lists["Not for sale"] = [name for name in quoted.withheld if name not in told]
    yield from (f"{heading}: {', '.join(names)}" for heading, names in lists.items() if names)
    groups = [f"{name} is {' + '.join(members)}." for name, members in quoted.groups.items()]
    yield from [" ".join(groups)] if short and groups else groups


def _estimates(quoted: Quote) -> Iterator[str]:
    yield "The buyer receives the Shown column."
    if quoted.withheld:
        yield "For what is not for sale it receives the stand-in, marked as such."
    risk = "infinite" if quoted.risk is None else f"{quoted.risk:.4g}"
    yield (
        f"At face value that is {percent(quoted.face_value)} of what makes you different"
        f" ({quoted.risk_function} risk {risk})."
    )
    if quoted.inferred.method == "assumed":
        yield f"{quoted.risk_function} has no estimate. Assume everything that is for sale."
    else:
        yield f"Estimate: a careful buyer works out {percent(quoted.inferred.overall)} or more."
