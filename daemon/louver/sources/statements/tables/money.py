"""Choose the columns that hold the money: by their headings, or else by their arithmetic."""

from collections.abc import Sequence
from decimal import Decimal
from itertools import combinations
from typing import NamedTuple

from louver import steps
from louver.sources.statements import faults, signs
from louver.sources.statements.notes import Notes
from louver.sources.statements.tables import balances
from louver.sources.statements.tables.columns import GIVEN, Column, Columns
from louver.sources.text.headings import EAST_ASIAN, currency_in

_MOST_NUMERIC = 12
_LARGE_AMOUNT = 100  # Temperatures and percentages have signs too, but stay below this.


class Money(NamedTuple):
    """One column of amounts, or one for each direction."""

    amount: Column | None = None
    debit: Column | None = None
    credit: Column | None = None
    balance: Column | None = None
    headed: bool = True
    """Whether headings named them. If not, debit and credit may be the other way round."""

    in_other_currencies: tuple[Column, ...] = ()

    @property
    def columns(self) -> list[Column]:
        found = (self.amount, *self.in_other_currencies, self.debit, self.credit)
        return [column for column in found if column]


def find(columns: Columns, notes: Notes) -> Money:
    numeric = [column for column in columns if column.is_numeric and column not in columns.dates]
    return _by_headings(columns, numeric) or _by_content(columns, numeric, notes)


def _by_headings(columns: Columns, numeric: list[Column]) -> Money | None:
    def usable(role: str) -> list[Column]:
        found = [c for c in columns.headed(role) if c in numeric or c.rank == GIVEN or not c.filled]
        return sorted(found, key=lambda column: not any(_values(column)))

    balance, debit, credit = (next(iter(usable(r)), None) for r in ("balance", "debit", "credit"))
    amounts = [column for column in usable("amount") if column.filled]
    sides = [column for column in (debit, credit) if column]
    if len(sides) == 1:
        # The other side may have a heading, such as "Payment", that is unclear by itself.
        beside = (c for c in numeric if abs(c.index - sides[0].index) <= 1 or _is_money(c))
        others = (c for c in beside if not c.role or c in amounts)
        other = next((c for c in others if _completes(c, sides[0])), None)
        debit, credit = debit or other, credit or other
        sides += [other] if other else []
    if given := [column for column in amounts if column.rank == GIVEN]:
        return Money(given[0], balance=balance)
    if amounts and not (debit and credit and _filled_rows(sides) >= _filled_rows(amounts[:1])):
        return _among_amounts(amounts, balance)
    if not (debit and credit) and any(
        {v < 0 for v in _values(c) if v} == {True, False} for c in sides
    ):
        return Money(sides[0], balance=balance)
    return Money(None, debit, credit, balance) if any(c.filled for c in sides) else None


def _among_amounts(amounts: list[Column], balance: Column | None) -> Money:
    units = {currency_in(column.heading) for column in amounts} - {""}
    if len(units) == len(amounts) and all(
        _never_both_filled(*pair) for pair in combinations(amounts, 2)
    ):
        return Money(amounts[0], balance=balance, in_other_currencies=tuple(amounts[1:]))
    if balance and len(amounts) > 1:
        best = max(amounts, key=lambda column: _fit([column], balance).share)
        if _fit([best], balance).holds:
            return Money(best, balance=balance)
    if len(amounts) == 2 and amounts[0].rank == amounts[1].rank and _completes(*amounts):
        return Money(None, amounts[0], amounts[1], balance, headed=False)
    amounts = [
        column for column in amounts if _filled_rows([column]) * 2 >= _filled_rows(amounts)
    ] or amounts
    first = amounts[0]
    for other in amounts[1:]:
        if other.rank != first.rank or _values(other) == _values(first):
            continue
        if _never_both_filled(first, other):
            return Money(None, first, other, balance, headed=False)
        if _filled_rows([other]) != _filled_rows([first]):
            first = max(first, other, key=lambda column: _filled_rows([column]))
        else:
            raise _ambiguous_amount(first, other)
    return Money(first, balance=balance)


def _by_content(columns: Columns, numeric: list[Column], notes: Notes) -> Money:
    free = [c for c in numeric if not c.role or c.role.name in ("value", "balance", "foreign")]
    free = [column for column in free if any(_values(column))][:_MOST_NUMERIC]
    payments = [column for column in free if column not in columns.headed("balance")]
    rows = len(columns[0].sample)
    choices = [[column] for column in payments] + [
        list(pair) for pair in combinations(payments, 2) if _never_both_filled(*pair)
    ]
    choices = [choice for choice in choices if _filled_rows(choice) * 4 >= rows * 3 or rows < 4]
    choices.sort(key=lambda choice: (-_filled_rows(choice), choice[-1].index - choice[0].index))
    for choice in choices:
        for balance in free:
            if balance not in choice and _is_balance(balance, choice):
                return _without_headings(choice, balance)

    in_cents = [choice for choice in choices if _is_money(*choice)]
    choices = in_cents or [choice for choice in choices if _reads_as_payments(choice[0], columns)]
    choices = choices or _billed_twice(payments, columns, notes)
    if not choices:
        numbers = [column.index + 1 for column in payments]
        raise faults.no_amounts("no column holds amounts of money", numbers)
    if len(choices) == 1:
        return _without_headings(choices[0], None)
    money = _by_place(choices, columns) or _without_headings(_likeliest(choices)[0], None)
    names = " and ".join(map(str, money.columns))
    step = steps.give(steps.columns(amount=""), when="If that is wrong")
    notes.doubt(f"The amounts were taken from {names}.", step)
    return money


def _by_place(choices: list[list[Column]], columns: Columns) -> Money | None:
    """Banks write debit, credit and balance in that order, and one side may be empty throughout."""
    if len(choices) != 2 or any(len(choice) > 1 or choice[0].heading for choice in choices):
        return None
    amount, balance = sorted((choice[0] for choice in choices), key=lambda column: column.index)
    if _has_minus(amount):
        return None
    sides = columns[max(balance.index - 2, 0) : balance.index]
    if len(sides) == 2 and [side for side in sides if side.filled] == [amount]:
        return Money(None, sides[0], sides[1], balance, headed=False)
    return None


def _billed_twice(payments: list[Column], columns: Columns, notes: Notes) -> list[list[Column]]:
    """Japanese cards give no headings or cents, but the price and then this month's part of it."""
    if not any(EAST_ASIAN.search(cell) for column in columns.texts for cell in column.filled):
        return []
    large = [c for c in payments if any(v and v >= _LARGE_AMOUNT for v in _values(c))]
    for price, billed in combinations(large, 2):
        same = [a == b for a, b in zip(_values(price), _values(billed), strict=True)]
        if not price.heading and sum(same) * 2 > len(same):
            choice = steps.columns(amount=billed.index + 1)
            step = steps.give(choice, when="For only what was billed this month")
            notes.doubt(f"The amounts were taken from {price}.", step)
            return [[price]]
    return []


def _has_minus(column: Column) -> bool:
    return any(value and value < 0 for value in _values(column))


def _reads_as_payments(column: Column, columns: Columns) -> bool:
    """Whether numbers without cents have signs, and the size, currency or words of payments."""
    texts = [" ".join(row) for row in zip(*(each.sample for each in columns.texts), strict=True)]
    told = sum(bool(signs.direction_of_payment(text)) for text in texts)
    is_large = any(value and abs(value) >= _LARGE_AMOUNT for value in _values(column))
    has_currency = bool(columns.currency_beside(column))
    return _has_minus(column) and (is_large or has_currency or told * 2 > len(column.sample))


def _is_balance(balance: Column, choice: list[Column]) -> bool:
    """Whole numbers can add up by chance, such as a row counter and a column of 1s."""
    fit = _fit(choice, balance)
    return fit.holds and (_is_money(*choice, balance) or len(set(fit.changes) - {None}) > 1)


def _likeliest(choices: list[list[Column]]) -> list[list[Column]]:
    """With no balance to check, prefer a debit and credit pair, or a column with a minus."""
    pairs = [choice for choice in choices if len(choice) == 2]
    if pairs and _filled_rows(pairs[0]) == _filled_rows(choices[0]):
        return pairs
    signed = [choice for choice in choices if _has_minus(choice[0])]
    first, *others = signed or choices
    if not signed or len(others) > 1:
        raise _ambiguous_amount(first[0], others[0][0])
    for other in others:
        # Columns for a price in two currencies are equal in rows where the currency is the same.
        same = [a == b for a, b in zip(_values(first[0]), _values(other[0]), strict=True)]
        if len(same) <= sum(same) * 2 and not all(same):
            raise _ambiguous_amount(first[0], other[0])
    return signed


def _without_headings(choice: list[Column], balance: Column | None) -> Money:
    if len(choice) == 1:
        return Money(choice[0], balance=balance, headed=False)
    return Money(None, choice[0], choice[1], balance, headed=False)


def _ambiguous_amount(one: Column, other: Column) -> Exception:
    choices = (steps.columns(amount=column.index + 1) for column in (one, other))
    return faults.ambiguous(f"Either {one} or {other} may be the amount.", *choices)


def _values(column: Column) -> list[Decimal | None]:
    """The sample's amounts. An ambiguous mark is read as a thousands mark, as is usual."""
    return [amount and amount.value("") for amount in column.written]


def _fit(choice: Sequence[Column], balance: Column) -> balances.Fit:
    rows = zip(*map(_values, choice), strict=True)
    return balances.fit([next(filter(None, row), None) for row in rows], _values(balance))


def _filled_rows(choice: Sequence[Column]) -> int:
    return sum(map(any, zip(*map(_values, choice), strict=True)))


def _completes(one: Column, other: Column) -> bool:
    return _never_both_filled(one, other) and 0 < _filled_rows([one]) < _filled_rows([one, other])


def _never_both_filled(one: Column, other: Column) -> bool:
    return not any(map(all, zip(_values(one), _values(other), strict=True)))


def _is_money(*choice: Column) -> bool:
    """Money has cents or a currency. Exchange rates and reference numbers are ruled out."""
    found = [[amount for amount in column.written if amount] for column in choice]
    if any(len(each.fraction.rstrip("0")) > 3 for column in found for each in column):
        return False
    return all(
        any(each.fraction or each.currency is not None or each.sign for each in column)
        for column in found
    ) and any(len(each.fraction) == 2 or each.currency is not None for c in found for each in c)
