"""Decide the sign of spending in a column of amounts, where no row is marked with its direction.

Bank accounts write spending as negative, and many cards write it as positive.
"""

import re
from decimal import Decimal
from statistics import median

from louver import steps
from louver.sources.statements import faults, meanings, signs
from louver.sources.statements.amounts import IN
from louver.sources.statements.notes import Notes
from louver.sources.statements.tables.columns import Column
from louver.sources.statements.tables.evidence import Evidence
from louver.sources.text.vocabulary import OF_ACCOUNTS
from louver.sources.text.words import plain

_IBAN = re.compile(r"[A-Z]{2}\d\d ?[A-Z\d]{4}[A-Z\d ]{2,32}")
_CARD_NUMBER = re.compile(r"[\d -]{0,8}[*xX•][*xX• -]{3,14}\d{4,5}")
_FEW = 10


def factor_of(values: list[Decimal], evidence: Evidence, notes: Notes) -> int:
    """What the amounts are multiplied by to make spending negative."""
    if not any(values):
        return 1
    factor = _signed(values, evidence) if min(values) < 0 else _unsigned(values, evidence)
    is_usual = factor > 0 and (signs.mostly_negative(values) or _has_both_signs(evidence))
    if not is_usual and (factor < 0 or sum(map(signs.of, values)) != 0):
        taken, other = ("negative", "positive")[::factor]
        step = steps.give({"spending": other}, when="If it is not")
        notes.doubt(f"Spending was taken to be {taken}.", step)
    return factor


def _has_both_signs(evidence: Evidence) -> bool:
    """Whether every amount has a plus or a minus. Then no word outranks them."""
    written = {each.sign for entry in evidence.entries if (each := entry.amount) and each.value("")}
    return written == {"+", "-"}


def _signed(values: list[Decimal], evidence: Evidence) -> int:
    if _has_both_signs(evidence):
        return 1
    is_card = max(values) > 0 and evidence.pays_card(values)
    if signs.mostly_negative(values):
        # An account also pays card bills, but few of its negative rows have the words of income.
        negative = [text for value, text in zip(values, evidence.texts, strict=False) if value < 0]
        incoming = (text for text in negative if signs.direction_in(text) == IN)
        return -1 if is_card and len(list(incoming)) * 2 > len(negative) else 1
    is_account = not is_card and not evidence.columns.headed("card")
    if is_account and (factor := _looks_like_account(evidence) or evidence.follows(values)):
        return factor
    if factor := signs.by_words(values, evidence.texts) or (-1 if is_card else _by_size(values)):
        return factor
    if is_account and evidence.money.balance:
        return 1
    raise faults.ambiguous(
        "Most amounts are positive, and nothing shows whether they are income (as on a bank "
        "account) or purchases (as on a card).",
        *signs.EITHER,
    )


def _looks_like_account(evidence: Evidence) -> int:
    """Cards that write purchases as positive never add a plus sign or list payees' accounts."""
    has_plus = any(entry.amount and entry.amount.sign == "+" for entry in evidence.entries)
    lists_accounts = any(
        OF_ACCOUNTS.search(plain(column.heading)) or column.mostly(_IBAN.fullmatch)
        for column in evidence.columns
    )
    return int(has_plus or lists_accounts)


def _by_size(values: list[Decimal]) -> int:
    """Money comes in rarely and in large amounts, as a salary or to pay a card's bill."""
    positive, negative = [v for v in values if v > 0], [-v for v in values if v < 0]
    if len(positive) == len(negative):
        return 1
    if median(positive) > median(negative):
        return 1 if len(positive) <= 2 * len(negative) else 0
    return -1 if len(positive) >= 3 * len(negative) and max(negative) > max(positive) else 0


def _unsigned(values: list[Decimal], evidence: Evidence) -> int:
    incoming = [text for text in evidence.texts if signs.direction_in(text) == IN]
    by_words = signs.by_words(values, evidence.texts)
    is_account = not evidence.columns.headed("card") and _looks_like_account(evidence)
    if len(incoming) == len(evidence.texts):
        return 1
    # An account writes spending with a minus, so a short statement may be all income.
    if is_account and by_words >= 0 and len(values) <= _FEW and not _letter_column(evidence):
        return 1
    if len(incoming) * 5 > len(evidence.texts) or any(map(_is_surely_income, incoming)):
        raise faults.ambiguous(
            f"The amounts have no signs, but {faults.shown(incoming[0])} looks like income. "
            "A statement with signs would settle that.",
            signs.POSITIVE,
            when="If all of it is spending",
        )
    if column := _letter_column(evidence):
        raise faults.ambiguous(
            f"The amounts have no signs, and the letters in {column} may give their direction.",
            signs.POSITIVE,
            when="If all of it is spending",
        )
    is_named = evidence.money.headed and evidence.columns.headed("payee", "description", "memo")
    is_spending = is_named or any(c.mostly(_CARD_NUMBER.fullmatch) for c in evidence.columns)
    if by_words < 0 or (is_spending and not is_account and not evidence.follows(values)):
        return -1
    raise faults.ambiguous(
        "No amount has a sign, and nothing shows whether they are spending.", *signs.EITHER
    )


def _letter_column(evidence: Evidence) -> Column | None:
    """A column of two different letters, which may be direction marks that are not listed."""
    for column in evidence.columns:
        kinds = set(column.filled)
        if len(kinds) == 2 and all(len(kind) == 1 and kind.isalpha() for kind in kinds):
            return column
    return None


def _is_surely_income(text: str) -> bool:
    return any(each.search(plain(text)) for each in (meanings.EARNINGS, meanings.CARD_PAID))
