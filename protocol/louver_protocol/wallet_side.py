"""What a wallet needs of the protocol. Not public: any name here may change in any release.

These checks keep no state and read no clock. Those that depend on earlier offers (`replayed`,
`key_changed`, `too_many_offers`) are the wallet's own.
"""

from louver_protocol import _limits as limits
from louver_protocol._acceptances import sign_acceptance
from louver_protocol._encoding import decode_message
from louver_protocol._jws import signing_key_of as wallet_key
from louver_protocol._messages import Categories, Payment
from louver_protocol._offers import SignedOffer, check_against_card, read_offer
from louver_protocol._origins import check_origin
from louver_protocol._releases import seal_release

__all__ = [
    "Categories",
    "SignedOffer",
    "check_against_card",
    "check_origin",
    "limits",
    "read_offer",
    "read_payment",
    "seal_release",
    "sign_acceptance",
    "wallet_key",
]


def read_payment(text: str) -> Payment:
    return decode_message(text.encode(errors="surrogatepass"), Payment)
