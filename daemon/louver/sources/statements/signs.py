"""Work out which sign a statement gives to spending."""

from collections.abc import Sequence
from decimal import Decimal

from louver.categories.rules.merchants import merchant_of
from louver.sources.options import Sign
from louver.sources.statements import meanings
from louver.sources.statements.amounts import IN, OUT
from louver.sources.text.words import plain

SAMPLE = 400
"""How many transactions are used to guess the sign from words."""
EITHER = NEGATIVE, POSITIVE = {"spending": "negative"}, {"spending": "positive"}
"""The owner's two choices for the sign of spending."""

_INCOMING = (meanings.CARD_PAID, meanings.EARNINGS, meanings.MONEY_IN)


def chosen(option: Sign | None) -> int:
    """What amounts are multiplied by to make spending negative. Everywhere here, 0 is unknown."""
    return {"negative": 1, "positive": -1, None: 0}[option]


def option_for(factor: int) -> Sign:
    return "negative" if factor > 0 else "positive"


def of(value: Decimal | int) -> int:
    return (value > 0) - (value < 0)


def with_directions(values: Sequence[Decimal], directions: Sequence[int]) -> list[Decimal]:
    """Amounts with spending negative, given that some are marked as going out or coming in.

    Amounts that have signs keep them, and the marks only show which sign means spending: banks mark
    a returned credit as CREDIT. Amounts without signs follow their marks.
    """
    pairs = list(zip(values, directions, strict=True))
    lean = {way: sum(of(value) for value, each in pairs if each == way) for way in (OUT, IN)}
    if min(values) >= 0 or (lean[OUT] > 0 and lean[IN] > 0):
        unmarked = IN if lean[OUT] and not lean[IN] else OUT
        return [value * (direction or unmarked) for value, direction in pairs]
    return [-value for value in values] if lean[OUT] > 0 else list(values)


def direction_in(text: str) -> int:
    """The direction of the money, if the words show it."""
    words = plain(text)
    if any(each.search(words) for each in _INCOMING):
        return IN
    return OUT if meanings.PURCHASE.search(words) else 0


def by_words(values: Sequence[Decimal], texts: Sequence[str]) -> int:
    """The factor that the transactions' words support by at least two to one, or else 0."""
    votes = [
        of(value) * direction
        for value, text in zip(values[:SAMPLE], texts, strict=False)
        if value and (direction := direction_of_payment(text))
    ]
    return of(sum(votes)) if abs(sum(votes)) * 3 >= len(votes) else 0


def direction_of_payment(text: str) -> int:
    """The direction of the money, if the words or a well-known merchant show it."""
    return direction_in(text) or (OUT if is_known_merchant(merchant_of(text)) else 0)


def is_known_merchant(name: str) -> bool:
    from louver.categories.rules import trades

    # Banks, governments and employers send money as often as they receive it.
    _, category = trades.listing_of(name)
    return category not in (None, "finance", "government", "jobs")


def mostly_negative(values: Sequence[Decimal]) -> bool:
    """People pay more often than they are paid, so this alone shows spending to be negative."""
    return sum(map(of, values)) < 0
