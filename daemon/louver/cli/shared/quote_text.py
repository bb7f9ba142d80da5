"""A quote in words, wherever one is shown."""

from collections.abc import Iterator

from louver.cli.shared.output import percent, print_result, table
from louver.wallet.money import format_amount
from louver.wallet.pricing.quotes import Quote

_VISIBLE = 0.0005  # The least change that shows in a percentage with one decimal.


def print_quote(quoted: Quote) -> None:
    amount, full = (format_amount(a, quoted.currency) for a in (quoted.amount, quoted.full_price))
    print_result(f"{amount} for {quoted.profile}, edition {quoted.edition} (full price {full})")
    print_result()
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
    print_result()
    for sentence in _in_words(quoted):
        print_result(sentence)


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
