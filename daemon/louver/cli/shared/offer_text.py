"""An offer in words, wherever one is shown."""

from louver.cli.shared.knowledge_text import print_knowledge
from louver.cli.shared.output import print_paragraph, print_result
from louver.cli.shared.quote_text import print_quote
from louver.wallet.money import format_amount
from louver.wallet.selling.inbox import OfferDetail
from louver_common.terminal import when


def print_offer(detail: OfferDetail, *, details: bool = False) -> None:
    offer = detail.offer
    print_result(f"Offer    {offer.id}")
    print_result(f"From     {offer.origin}, which calls itself “{offer.name}”")
    print_result(f"Amount   {format_amount(offer.amount, offer.currency)}")
    print_result(f"Purpose  “{offer.purpose}”")
    print_result(f"Kept     {offer.retention_days} days, it says")
    until = f", until {when(offer.deadline)}" if offer.state in ("offered", "accepted") else ""
    print_result(f"State    {offer.state}{until}")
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
