"""Amounts of money: integer minor units inside, and decimal text for people."""

import re
from collections.abc import Sequence
from typing import Annotated

from msgspec import Meta

from louver.currencies import DECIMALS
from louver.errors import Invalid

MAX_AMOUNT = 2**53 - 1  # The largest integer that every JSON parser keeps exact.
Amount = Annotated[int, Meta(ge=0, le=MAX_AMOUNT)]
Price = Annotated[int, Meta(ge=1, le=MAX_AMOUNT)]

_AMOUNT = re.compile(r"(?=\.?\d)(\d{0,20})(?:\.(\d{0,20}))?", re.ASCII)


def check_currency(text: str) -> str:
    if text.upper() not in DECIMALS:
        raise Invalid(
            "unknown_currency",
            f"{text!r} is not a currency that Louver knows.",
            "Give an ISO 4217 code such as USD or EUR, or SAT.",
        )
    return text.upper()


def parse_amount(text: str, currency: str) -> int:
    """Minor units from text such as "40.40". Nothing is rounded, and no separator guessed."""
    places = DECIMALS[currency]
    example = format_number(12 * 10**places + 10**places // 2, currency)
    advice = f"Write it with digits and a point, such as {example}."
    if not (match := _AMOUNT.fullmatch(text.strip())):
        raise Invalid("bad_amount", f"{text!r} is not an amount of money.", advice)
    whole, fraction = match[1], (match[2] or "").rstrip("0")
    if len(fraction) > places:
        message = f"{text} has too many decimals for {currency}, which has {places}."
        raise Invalid("bad_amount", message, advice)
    amount = int("0" + whole + fraction.ljust(places, "0"))
    if amount > MAX_AMOUNT:
        raise Invalid("bad_amount", f"{text} is too large.", "Give a smaller amount.")
    return amount


def parse_price(text: str, currency: str) -> int:
    if amount := parse_amount(text, currency):
        return amount
    raise Invalid("bad_amount", "The amount is zero.", "Give an amount above zero.")


def format_number(amount: int, currency: str) -> str:
    places = DECIMALS[currency]
    whole, fraction = divmod(amount, 10**places)
    return f"{whole}.{fraction:0{places}}" if places else str(whole)


def format_amount(amount: int, currency: str) -> str:
    return f"{format_number(amount, currency)} {currency}"


def apportion(total: int, weights: Sequence[float]) -> list[int]:
    """Integers that sum to `total`, each less than 1 from its proportional share.

    The largest remainders round up, and of equal ones the first. The arithmetic is exact, so
    the result is the same on every machine.
    """
    ratios = [weight.as_integer_ratio() for weight in weights]
    unit = max(denominator for _, denominator in ratios)  # A power of two, as each of them is.
    exact = [numerator * (unit // denominator) for numerator, denominator in ratios]
    whole = sum(exact)
    shares = [divmod(total * weight, whole) for weight in exact]
    parts = [part for part, _ in shares]
    by_remainder = sorted(range(len(parts)), key=lambda i: -shares[i][1])
    for i in by_remainder[: total - sum(parts)]:
        parts[i] += 1
    return parts


def apportion_positive(total: int, weights: Sequence[float]) -> list[int]:
    """As `apportion`, but each part is at least 1. The largest parts pay for that."""
    if total < len(weights):
        raise ValueError("There are more parts than the total allows.")
    parts = apportion(total, weights if any(weights) else [1] * len(weights))
    while 0 in parts:
        parts[parts.index(max(parts))] -= 1
        parts[parts.index(0)] += 1
    return parts
