"""Every refusal that the protocol knows, in words meant for the broker.

The texts are fixed so that an error cannot reveal anything about the owner.
"""

from typing import Final

from louver_protocol._limits import MAX_OFFER_LENGTH, MAX_OFFER_SECONDS, VERSION

_MAX_DETAIL_LENGTH: Final = 200

# code: (what is wrong, what to do next)
TEXTS: Final = {
    "malformed": (
        "The message does not have the format that the protocol requires.",
        "Correct it and send it again.",
    ),
    "too_large": (
        "The message is too large.",
        f"Send a shorter one. A signed offer may have {MAX_OFFER_LENGTH:,} characters.",
    ),
    "unsupported_version": (
        "The message is in a version of the protocol that its reader does not support.",
        f"Use version {VERSION}, or update the reader.",
    ),
    "bad_signature": (
        "The signature does not prove who wrote this message.",
        "Sign it with the Ed25519 key that its header names, and change nothing afterwards.",
    ),
    "wrong_origin": (
        "The origin is not the sender's own, or is not a secure one.",
        "Use the origin of the page that sends the offer, as `location.origin` writes it. "
        "It must be https, or http on loopback.",
    ),
    "expired": (
        "The offer has expired.",
        "Check your clock, and sign a new offer.",
    ),
    "expiry_too_far": (
        f"The offer would stay open for more than {MAX_OFFER_SECONDS // 86_400} days.",
        "Sign one that expires sooner. Times are in seconds, not milliseconds.",
    ),
    "replayed": (
        "The wallet has seen this offer or its nonce before.",
        "Ask for the status of the first offer, or sign a new one with a fresh nonce.",
    ),
    "key_changed": (
        "The offer is signed with a different key from the one that this origin used before.",
        "Sign with the earlier key, or ask the owner to accept the new one.",
    ),
    "unknown_profile": (
        "No profile of that name is for sale.",
        "Ask for a rate card, and use the profile that it names.",
    ),
    "unknown_category": (
        "The profile has no category of that name.",
        "Ask for the whole profile's rate card, and choose from its categories.",
    ),
    "not_for_sale": (
        "The owner does not sell that category.",
        "Ask for a rate card without it.",
    ),
    "named_sales_off": (
        "The owner sells only the whole profile.",
        "Ask for a rate card that names no categories.",
    ),
    "nothing_for_sale": (
        "The rate card has nothing for sale, so it takes no money.",
        "Ask the owner, or ask for another profile's card.",
    ),
    "wrong_currency": (
        "The offer is not in the currency of the rate card.",
        "Sign a new offer in the card's currency.",
    ),
    "stale_card": (
        "The offer was not made for the current rate card.",
        "Ask for the rate card again, and sign a new offer.",
    ),
    "too_many_offers": (
        "This origin has made too many offers.",
        "Wait until the open ones are decided or expire.",
    ),
    "site_not_allowed": (
        "The owner has not allowed this site to make offers.",
        "Ask the owner to allow it.",
    ),
    "unknown_offer": (
        "The wallet has no such offer from this origin.",
        "Check the offer's id, or send the offer first.",
    ),
    "not_paid": (
        "The offer has not been paid, so there is nothing to release.",
        "Ask for its status, and pay once it is accepted.",
    ),
    "not_awaiting_payment": (
        "The offer is not waiting for this payment, which was not taken.",
        "Ask for its status, and pay only as its acceptance says.",
    ),
    "bad_acceptance": (
        "The wallet did not sign this acceptance for this offer.",
        "Do not pay. Use the rate card and offer of this sale, or ask for the status again.",
    ),
    "bad_release": (
        "The release is not the wallet's answer to this offer.",
        "Use the keys, rate card and offer of this sale, or fetch the release again.",
    ),
    "unavailable": (
        "The wallet cannot answer now.",
        "Try again later.",
    ),
    "bad_token": (
        "The payment is not a valid Cashu token, and was not taken.",
        "Send the whole token, with no spending conditions.",
    ),
    "payment_short": (
        "After the mint's fee the token is worth less than the offer. It was not taken.",
        "Send a token that covers the amount and the fee.",
    ),
    "token_spent": (
        "The token has already been spent.",
        "Send a new token.",
    ),
    "wrong_unit": (
        "The token is not in the unit that the acceptance names, and was not taken.",
        "Send a token in that unit.",
    ),
    "unknown_mint": (
        "The token is from a mint that the acceptance does not list, and was not taken.",
        "Send a token from one of the listed mints.",
    ),
    "mint_unavailable": (
        "The wallet could not get an answer from the mint.",
        "Send the same token again later.",
    ),
    "payment_pending": (
        "A payment for this offer is still being settled with the mint.",
        "Do not pay again. Ask for the offer's status later.",
    ),
}


class ProtocolError(Exception):
    """A message was refused.

    `code` is a stable snake_case name for programs. `message` says what is wrong, and `advice`
    what to do next. A `detail`, which is added to `message`, may describe the refused message and
    nothing else: never the wallet or its owner.
    """

    def __init__(self, code: str, detail: str | None = None) -> None:
        super().__init__(code, detail)
        message, advice = TEXTS[code]
        self.code: str = code
        self.message: str = f"{message} {_printable(detail)}" if detail else message
        self.advice: str = advice

    def __str__(self) -> str:
        return f"{self.message} {self.advice}"


def _printable(detail: str) -> str:
    """A detail can quote an untrusted field name, and may end up in a terminal or a log."""
    shown = "".join(c if c.isprintable() else "?" for c in detail[:_MAX_DETAIL_LENGTH])
    return shown if len(detail) <= _MAX_DETAIL_LENGTH else f"{shown}..."
