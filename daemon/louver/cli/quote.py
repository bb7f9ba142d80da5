"""`louver quote`, and the wording of a quote wherever one is shown."""

from collections.abc import Iterator

import click

from louver.cli.output import json_option, percent, print_json, say, table
from louver.cli.passphrase import open_vault
from louver.wallet import overview, quotes
from louver.wallet.money import format_amount, parse_amount
from louver.wallet.quotes import Quote

_VISIBLE = 0.0005  # The least change that shows in a percentage with one decimal.


@click.command()
@click.argument("name")
@click.argument("amount")
@json_option
def quote(name: str, amount: str, as_json: bool) -> None:
    """Show what an offer of AMOUNT for profile NAME would give away."""
    with open_vault() as vault:
        currency = overview.show(vault, name).currency
        quoted = quotes.quote(vault, name, parse_amount(amount, currency))
    print_json(quoted) if as_json else print_quote(quoted)


def print_quote(quoted: Quote) -> None:
    amount, full = (format_amount(a, quoted.currency) for a in (quoted.amount, quoted.full_price))
    say(f"{amount} for {quoted.profile}, edition {quoted.edition} (full price {full})")
    say()
    table(
        ["Category", ">Actual", ">Initial", ">Apparent", "Disclosed", ">Inferable"],
        (
            (
                name,
                percent(quoted.actual[i]),
                percent(quoted.initial[i]),
                percent(quoted.apparent[i]),
                "withheld" if name in quoted.withheld else _bar(quoted.disclosure[i]),
                f"{known:.0%}" if (known := quoted.inferred.by_category[i]) >= 0.005 else "",
            )
            for i, name in enumerate(quoted.categories)
        ),
    )
    say()
    for sentence in _in_words(quoted):
        say(sentence)


def _bar(share: float) -> str:
    return f"{share:4.0%} {'█' * round(10 * share)}" if share else ""


def _in_words(quoted: Quote) -> Iterator[str]:
    moves = sorted(
        (p - t, name)
        for name, t, p in zip(quoted.categories, quoted.apparent, quoted.initial, strict=True)
    )
    more = [name for fall, name in moves if fall < -_VISIBLE]
    less = [name for fall, name in reversed(moves) if fall > _VISIBLE]
    yield "The buyer gets the Apparent column and nothing else."
    if more:
        yield f"It shows more interest than the initial profile in: {', '.join(more)}."
    if less:
        yield f"It shows less interest in: {', '.join(less)}."
    if not (more or less):
        yield "It looks the same as the initial profile."
    if quoted.withheld:
        yield f"Withheld, whatever the price: {', '.join(quoted.withheld)}."
        yield "Those keep their initial shares, and your other shares are rescaled to fit."
    if quoted.amount >= quoted.full_price:
        yield "This offer reaches the full price, so it buys all that is not withheld."
    risk = "infinite" if quoted.risk is None else f"{quoted.risk:.4g}"
    yield (
        f"At face value it gives away {percent(quoted.face_value)} of what sets you apart"
        f" ({quoted.risk_function} risk {risk})."
    )
    if quoted.inferred.method == "assumed":
        yield (
            f"Louver cannot estimate what a careful buyer learns under {quoted.risk_function}."
            " Assume everything that is not withheld."
        )
    else:
        known = percent(quoted.inferred.overall)
        yield f"A careful buyer can work out at least {known}: see the Inferable column."
    for warning in quoted.warnings:
        yield f"Warning: {warning}"
