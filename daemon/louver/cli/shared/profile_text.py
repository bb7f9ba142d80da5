"""A profile in words, wherever one is shown."""

from louver.cli.shared.output import (
    percent,
    print_json,
    print_notice,
    print_result,
    table,
    when,
)
from louver.wallet.imports.overview import ProfileView
from louver.wallet.money import format_amount, format_number


def print_profile(view: ProfileView, as_json: bool) -> None:
    if as_json:
        print_json(view)
        return
    print_result(f"{view.name}, edition {view.edition} of {when(view.frozen_at)}")
    print_result(f"Initial profile: {view.initial_name}. Privacy function: {view.risk}.")
    print_result()
    columns = zip(view.categories, view.actual, view.initial, view.rates, strict=True)
    table(
        ["Category", ">Actual", ">Initial", f">Rate, {view.currency}"],
        (
            (name, percent(q), percent(p), format_number(rate, view.currency) if rate else "never")
            for name, q, p, rate in columns
        ),
    )
    print_result()
    for group, members in view.groups.items():
        print_result(f"{group}: {', '.join(members)}")
    print_result(f"Full price: {format_amount(view.full_price, view.currency)}")
    if view.coverage is not None:
        print_result(f"Coverage: {percent(view.coverage)} of what you imported has a category.")
    for warning in view.warnings:
        print_result(f"Warning: {warning}")
    if not view.current:
        print_result(
            f"Newer data is not on sale until you run `louver profile refresh {view.name}`."
        )


def remind_to_refresh(profile: str) -> None:
    print_notice(
        f"The edition on sale stays as it is until you run `louver profile refresh {profile}`."
    )
