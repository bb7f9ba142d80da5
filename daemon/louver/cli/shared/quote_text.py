"""A quote in words, wherever one is shown."""

import sys
from collections.abc import Iterator

import click

from louver.cli.shared.output import percent, print_paragraph, print_result, table
from louver.vault import Vault
from louver.wallet.imports import editions
from louver.wallet.money import format_amount
from louver.wallet.pricing import verdicts
from louver.wallet.pricing.quotes import Quote
from louver.wallet.pricing.verdicts import Row

details_option = click.option(
    "--details", is_flag=True, help="Also show every share, and the estimates."
)

_SHORT_TABLE = 6  # With no more rows than this, the table fits on the screen beside the rest.


def offer_refresh(vault: Vault, quoted: Quote) -> bool:
    """On a terminal, offer the refresh that a quote asks for. Return whether it was made."""
    question = (
        "The edition on sale still counts items that you have since moved to a category that is "
        "not for sale. Refresh it first?"
    )
    if quoted.needs_refresh and sys.stdin.isatty() and click.confirm(question, True, err=True):
        editions.refresh(vault, quoted.profile)
        return True
    return False


def print_quote(quoted: Quote, *, details: bool = False) -> None:
    amount, full = (format_amount(a, quoted.currency) for a in (quoted.amount, quoted.full_price))
    print_paragraph(f"{amount} for {quoted.profile}, edition {quoted.edition} (full price {full})")
    print_result()
    released = [row for row in quoted.rows if row.shown is not None]
    if details or len(released) <= _SHORT_TABLE:
        _print_table(released)
        print_result()
    for line in _by_verdict(quoted):
        print_paragraph(line, indent="  ")
    print_result()
    rounded = f", rounded to {quoted.precision:g}%" if quoted.precision else ""
    more = "" if details else " For more, add --details."
    print_paragraph(f"Shares are of what is for sale{rounded}.{more}")
    for sentence in (*(_estimates(quoted) if details else ()), *quoted.cautions):
        print_paragraph(sentence)
    for warning in quoted.warnings:
        print_paragraph(f"Warning: {warning}")


def _print_table(rows: list[Row]) -> None:
    table(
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


def _by_verdict(quoted: Quote) -> Iterator[str]:
    lists: dict[str, list[str]] = {"Known": []}
    for row in sorted(quoted.rows, key=lambda row: row.verdict == "nothing"):
        if row.verdict == "known":
            lists["Known"].append(f"{row.category} {verdicts.percent(row.yours)}")
        else:
            heading = f"Hint, {row.hint}" if row.hint else "Nothing learnt"
            lists.setdefault(heading, []).append(row.category)
    lists["Not for sale"] = quoted.withheld
    yield from (f"{heading}: {', '.join(names)}" for heading, names in lists.items() if names)
    yield from (f"{name} is {' + '.join(members)}." for name, members in quoted.groups.items())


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
