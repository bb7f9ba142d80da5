"""An offer, and what its buyer knows, in words."""

from louver.cli.shared.output import print_paragraph, print_result, table
from louver.cli.shared.quote_text import print_quote
from louver.wallet.money import format_amount
from louver.wallet.pricing.verdicts import percent
from louver.wallet.selling.inbox import OfferDetail, OfferView
from louver.wallet.selling.knowledge import Knowledge
from louver_common.terminal import when


def print_offer(detail: OfferDetail, *, details: bool = False) -> None:
    offer = detail.offer
    print_result(f"Offer    {offer.id}")
    print_result(f"From     {offer.origin}, which calls itself “{offer.name}”")
    print_result(f"Amount   {format_amount(offer.amount, offer.currency)}")
    print_result(f"Purpose  “{offer.purpose}”")
    print_result(f"Kept     {offer.retention_days} days, it says")
    until = f", until {when(offer.deadline)}" if offer.state in ("offered", "accepted") else ""
    print_result(f"State    {_state(offer)}{until}")
    print_result()
    if detail.stale:
        print_result(
            "Your terms have changed since this offer was made, so it can only be declined."
        )
    if detail.quote:
        print_quote(detail.quote, details=details)
    for warning in offer.warnings:
        print_paragraph(f"Warning: {warning}")
    if detail.knows:
        print_result()
        print_knowledge(detail.knows)


def print_offers(listed: list[OfferView]) -> None:
    table(
        ["ID", "From", ">Amount", "Profile", "State", "Received"],
        (
            (
                *(offer.id[:8], offer.origin, format_amount(offer.amount, offer.currency)),
                *(offer.profile, "stale" if offer.stale else _state(offer), when(offer.received)),
            )
            for offer in listed
        ),
    )


def _state(offer: OfferView) -> str:
    """With what the state alone leaves open: how it ended, and which rule decided."""
    remarks = []
    if offer.rule is not None:
        remarks.append(f"{'accepted ' if offer.acceptance else ''}by rule {offer.rule}")
    if offer.counter:
        remarks.append(f"you asked {format_amount(offer.counter, offer.currency)}")
    if offer.outcome in ("blocked", "withdrawn", "unpaid"):
        remarks.append(offer.outcome)
    return f"{offer.state} ({', '.join(remarks)})" if remarks else offer.state


def print_knowledge(listed: list[Knowledge]) -> None:
    for one in listed:
        sales = "1 sale" if one.sales == 1 else f"{one.sales} sales"
        print_paragraph(f"{one.origin or 'All buyers together'}, from {sales} of {one.profile}:")
        known = [f"{name} {percent(share)}" for name, share in one.known.items()]
        print_paragraph(f"  Known: {', '.join(known) or 'nothing'}", indent="    ")
        for hint in dict.fromkeys(one.hints.values()):
            names = [name for name, its in one.hints.items() if its == hint]
            print_paragraph(f"  Hint, {hint}: {', '.join(names)}", indent="    ")
