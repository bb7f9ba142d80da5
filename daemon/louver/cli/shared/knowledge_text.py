"""What buyers know, in words."""

from louver.cli.shared.output import print_paragraph
from louver.wallet.pricing.verdicts import percent
from louver.wallet.selling.knowledge import Knowledge


def print_knowledge(listed: list[Knowledge]) -> None:
    for one in listed:
        sales = "1 sale" if one.sales == 1 else f"{one.sales} sales"
        print_paragraph(f"{one.origin or 'All buyers together'}, from {sales} of {one.profile}:")
        known = [f"{name} {percent(share)}" for name, share in one.known.items()]
        print_paragraph(f"  Known: {', '.join(known) or 'nothing'}", indent="    ")
        for hint in dict.fromkeys(one.hints.values()):
            names = [name for name, its in one.hints.items() if its == hint]
            print_paragraph(f"  Hint, {hint}: {', '.join(names)}", indent="    ")
