"""A profile in words, wherever one is shown."""

from louver.cli.shared.output import percent, print_notice, print_paragraph, print_result, table
from louver.wallet.money import format_amount, format_number
from louver.wallet.selling.overview import ProfileView
from louver_common.terminal import print_json, when


def print_profile(view: ProfileView, as_json: bool) -> None:
    if as_json:
        print_json(view)
        return
    edition = f"edition {view.edition} of {when(view.frozen_at)}"
    print_result(f"{view.name}, {edition if view.edition else 'no edition yet'}")
    print_paragraph(f"Stand-in: {view.initial_name}. Privacy function: {view.risk}.")
    print_result()
    columns = list(zip(view.categories, view.yours, view.stand_in, view.rates, strict=True))
    table(
        ["Category", ">Yours", ">Stand-in", f">Price, {view.currency}"],
        (
            (
                name,
                "" if view.empty else percent(q or 0),
                percent(p or 0),
                format_number(rate, view.currency),
            )
            for name, q, p, rate in columns
            if rate
        ),
    )
    print_result()
    rounded = f", rounded to {view.precision:g}%" if view.precision else ""
    print_paragraph(f"Shares are of what is for sale{rounded}.")
    shares = zip(view.categories, view.actual, view.rates, strict=True)
    withheld = {name: share for name, share, rate in shares if not rate}
    if withheld:
        listed = ", ".join(f"{name} {percent(share)}" for name, share in withheld.items())
        print_paragraph(f"Not for sale, as shares of everything: {listed}", indent="  ")
    for group, members in view.groups.items():
        marked = [f"{name} (not for sale)" if name in withheld else name for name in members]
        print_paragraph(f"{group}: {', '.join(marked)}", indent="  ")
    if not view.named_sales:
        print_result("Named sales are off: buyers can buy only the whole profile.")
    print_result(f"Full price: {format_amount(view.full_price, view.currency)}")
    if view.coverage is not None:
        print_result(f"Coverage: {percent(view.coverage)} of what you imported has a category.")
    print_warnings(view)
    if not view.current:
        print_result(
            f"Newer data is not on sale until you run `louver profile refresh {view.name}`."
        )


def print_warnings(view: ProfileView) -> None:
    for warning in view.warnings:
        print_paragraph(f"Warning: {warning}")


def remind_to_refresh(profile: str) -> None:
    print_notice(
        f"The edition on sale stays as it is until you run `louver profile refresh {profile}`."
    )
