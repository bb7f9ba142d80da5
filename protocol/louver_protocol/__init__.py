"""The messages between a Louver wallet and a broker, and the broker's side of a sale.

A sale is a `RateCard` from the wallet, a signed `Offer` from the broker, a `Status` that asks for
a `Payment` once the owner accepts, and a sealed `Release` once it is paid:

    broker = Broker.create("https://broker.example", "Example Research")
    offer = broker.sign_offer(card, 250, purpose="Audience statistics", retention_days=30)
    ...  # send the offer, and ask for its status until the owner has accepted
    payment = broker.pay(status, offer=offer, token=token_from_your_cashu_wallet)
    ...  # send the payment, and fetch the release
    profile = broker.open_release(release, card=card, offer=offer)
    profile.shares()  # {"travel": 0.15, "food": 0.08, "others": 0.77}

Nothing here touches a network or a disk. The names in `__all__` are the public interface.
"""

from louver_protocol._broker import Broker
from louver_protocol._errors import ProtocolError
from louver_protocol._messages import (
    Acceptance,
    ApparentProfile,
    CashuTerms,
    ManualTerms,
    Offer,
    Payment,
    Pays,
    RateCard,
    Release,
    State,
    Status,
)
from louver_protocol._offers import offer_id

__all__ = [
    "Acceptance",
    "ApparentProfile",
    "Broker",
    "CashuTerms",
    "ManualTerms",
    "Offer",
    "Payment",
    "Pays",
    "ProtocolError",
    "RateCard",
    "Release",
    "State",
    "Status",
    "offer_id",
]
