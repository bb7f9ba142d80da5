"""Give each of a table's amounts its direction: negative for money that leaves."""

from collections.abc import Sequence
from dataclasses import dataclass
from decimal import Decimal
from functools import cached_property
from statistics import median

from louver.sources.statements import amounts, faults, meanings, signs
from louver.sources.statements.amounts import IN, OUT, Written
from louver.sources.statements.options import Sign
from louver.sources.statements.tables import balances, directions
from louver.sources.statements.tables.columns import Column, Columns
from louver.sources.statements.tables.entries import Entry
from louver.sources.statements.tables.money import Money
from louver.sources.statements.words import plain

_ZERO = Decimal(0)
_SAMPLE = 400
_EITHER_SIGN = "`--spending negative` or `--spending positive`"


@dataclass
class Flows:
    """The evidence on one table's signs, each kind worked out only if it is needed."""

    entries: list[Entry]
    columns: Columns
    money: Money
    mark: str
    option: Sign | None
    notes: list[str]

    def values(self) -> list[Decimal]:
        if self.money.amount:
            found = [entry.amount for entry in self.entries]
            return self._with_fees(self._single(self._numbers(found), found))
        sides = zip(*(entry.written for entry in self.entries), strict=True)
        return self._with_fees(self._paired([self._numbers(side) for side in sides]))

    def _numbers(self, written: Sequence[Written | None]) -> list[Decimal]:
        return [each.value(self.mark) if each else _ZERO for each in written]

    def _paired(self, sides: list[list[Decimal]]) -> list[Decimal]:
        """Whatever sign a column has as a rule, an amount with the other sign is a reversal."""
        ways = [way for way, column in ((OUT, self.money.debit), (IN, self.money.credit)) if column]
        leans = [signs.of(sum(map(signs.of, side))) for side in sides]
        if not self.money.headed and leans == [IN, OUT]:
            ways.reverse()
        turned = [
            [way * (value * lean if lean else abs(value)) for value in side]
            for way, lean, side in zip(ways, leans, sides, strict=True)
        ]
        values = [sum(row, _ZERO) for row in zip(*turned, strict=True)]
        if self.money.headed or leans[0] != leans[1]:
            return values
        factor = signs.by_words(values, self._texts) or self._follows(values)
        factor = factor or (-1 if signs.mostly_negative([-value for value in values]) else 1)
        debit, credit = self.money.columns[::factor]
        self.notes.append(
            f"Spending was taken from {debit}. If it is in the other, give "
            f"`--column debit={credit.index + 1} --column credit={debit.index + 1}`."
        )
        return [value * factor for value in values]

    def _single(self, values: list[Decimal], written: list[Written | None]) -> list[Decimal]:
        if marked := _by_suffixes(values, written):
            return marked
        factor = signs.chosen(self.option)
        if not factor or min(values) >= 0:
            if directed := self._by_direction(values) or self._by_balance(values):
                return directed
        factor = factor or (self._signed(values) if min(values) < 0 else self._unsigned(values))
        return [value * factor for value in values]

    def _by_direction(self, values: list[Decimal]) -> list[Decimal] | None:
        if not (found := directions.find(self.columns)):
            return None
        cells = [found.column.of(entry.row) for entry in self.entries]
        ways = [found.of(cell) for cell in cells]
        if min(values) < 0 and (OUT not in ways or ways.count(0) * 2 > len(ways)):
            return None
        both = OUT in ways and IN in ways
        unknown = [
            n for n, cell in enumerate(cells) if (cell or both) and not ways[n] and values[n]
        ]
        if unknown and min(values) >= 0:
            changes = self._fit(values).changes
            for n in unknown:
                ways[n] = signs.of(changes[n] or 0) or signs.direction_in(self._text(n))
            if (untold := next((n for n in unknown if not ways[n]), None)) is not None:
                if not self.option:
                    raise faults.ambiguous(
                        f"The amounts have no signs, and {faults.shown(cells[untold])} in line "
                        f"{self.entries[untold].row.line} may be money in or out.",
                        f"{_EITHER_SIGN}, to count such rows as income or as spending",
                    )
                ways = [way or signs.chosen(self.option) for way in ways]
        return signs.with_directions(values, ways) if any(ways) else None

    def _by_balance(self, values: list[Decimal]) -> list[Decimal] | None:
        """Amounts without signs, of which some raise the balance and some lower it."""
        if min(values) < 0 or not (fit := self._fit(values)).holds:
            return None
        changes = [change or _ZERO for change in fit.changes]
        if min(changes) == 0 and not any(signs.direction_in(text) == IN for text in self._texts):
            return None
        factor = -1 if self._pays_card(changes) else 1
        ways = [signs.of(change) * factor for change in changes]
        for n in (n for n, way in enumerate(ways) if not way and values[n]):
            ways[n] = signs.direction_in(self._text(n)) or OUT
            if len(self.notes) < 10:
                self.notes.append(
                    f"The amount in line {self.entries[n].row.line} has no sign, and the balance "
                    f"does not tell it. It was taken as {'income' if ways[n] == IN else 'spending'}."
                )
        return [value * way for value, way in zip(values, ways, strict=True)]

    def _signed(self, values: list[Decimal]) -> int:
        is_card = self._pays_card(values) and max(values) > 0
        if signs.mostly_negative(values) and not (
            is_card and signs.by_words(values, self._texts) < 0
        ):
            return 1
        follows = self._follows(values)
        if follows and not is_card and not self.columns.headed("card"):
            return follows
        factor = -1 if is_card else signs.by_words(values, self._texts) or _by_size(values)
        if not factor:
            raise faults.ambiguous(
                "Most amounts are positive, and nothing tells whether those are income, as on an "
                "account, or purchases, as on a card.",
                _EITHER_SIGN,
            )
        return factor if factor > 0 and not sum(map(signs.of, values)) else self._noted(factor)

    def _unsigned(self, values: list[Decimal]) -> int:
        incoming = [text for text in self._texts if signs.direction_in(text) == IN]
        if len(incoming) == len(self._texts):
            return self._noted(1)
        is_sure = (
            meanings.EARNINGS.search(w) or meanings.CARD_PAID.search(w)
            for w in map(plain, incoming)
        )
        if len(incoming) * 5 > len(self._texts) or any(is_sure):
            raise faults.ambiguous(
                f"The amounts have no signs, yet {faults.shown(incoming[0])} looks like income.",
                "`--column direction=COLUMN`, or `--spending positive` if all of it is spending",
            )
        is_named = self.money.headed and self.columns.headed("payee", "description")
        if signs.by_words(values, self._texts) < 0 or (is_named and not self._follows(values)):
            return self._noted(-1)
        raise faults.ambiguous(
            "No amount has a sign, and nothing tells whether they are spending.", _EITHER_SIGN
        )

    def _with_fees(self, values: list[Decimal]) -> list[Decimal]:
        """A fee is added where the balance shows that the amount does not include it."""
        for column in self.columns.headed("fee")[:1]:
            fees = [abs(fee or _ZERO) for fee in self._column(column)]
            if any(fees):
                charged = [value - fee for value, fee in zip(values, fees, strict=True)]
                with_fees, without = self._fit(charged).share, self._fit(values).share
                if with_fees > without:
                    return charged
                if with_fees == without:
                    self.notes.append(f"The fees in {column} were not added to the amounts.")
        return values

    def _noted(self, factor: int) -> int:
        taken, other = ("negative", "positive")[::factor]
        self.notes.append(f"Spending was taken to be {taken}. If not, give `--spending {other}`.")
        return factor

    def _pays_card(self, values: Sequence[Decimal]) -> bool:
        """Whether a card's bill is paid with a negative amount, so that the sum is a debt."""
        negative = (text for value, text in zip(values, self._texts, strict=False) if value < 0)
        return any(meanings.CARD_PAID.match(plain(text)) for text in negative)

    def _follows(self, values: Sequence[Decimal]) -> int:
        """1 if the balance rises with positive amounts, and -1 if it falls."""
        fit = self._fit(values)
        agree = (signs.of(c * value) for c, value in zip(fit.changes, values, strict=True) if c)
        return signs.of(sum(agree)) if fit.holds else 0

    def _fit(self, values: Sequence[Decimal]) -> balances.Fit:
        return balances.fit(values, self._balances)

    @cached_property
    def _balances(self) -> list[Decimal | None]:
        return (
            self._column(self.money.balance) if self.money.balance else [None] * len(self.entries)
        )

    def _column(self, column: Column) -> list[Decimal | None]:
        written = (amounts.written(column.of(entry.row)) for entry in self.entries)
        return [each and each.value(self.mark) * (each.direction or 1) for each in written]

    @cached_property
    def _texts(self) -> list[str]:
        return [self._text(n) for n in range(min(len(self.entries), _SAMPLE))]

    def _text(self, index: int) -> str:
        return "  ".join(filter(None, self.entries[index].texts))


def _by_suffixes(values: list[Decimal], written: list[Written | None]) -> list[Decimal] | None:
    """Amounts marked CR or DR, or with a plus. Some banks mark only one of the two directions."""
    ways = [each.direction if each else 0 for each in written]
    if not any(ways) and min(values) >= 0:
        ways = [IN if each and each.sign == "+" else 0 for each in written]
    if not any(ways):
        return None
    pairs = list(zip(values, ways, strict=True))
    is_signed = signs.mostly_negative([value for value, way in pairs if not way])
    unmarked = 1 if is_signed or IN not in ways else -1
    return [abs(value) * way if way else value * unmarked for value, way in pairs]


def _by_size(values: list[Decimal]) -> int:
    """Money comes in seldom and in large sums, whether as pay or to settle a card."""
    positive, negative = [v for v in values if v > 0], [-v for v in values if v < 0]
    if len(positive) == len(negative):
        return 1
    if median(positive) > median(negative):
        return 1 if len(positive) <= 2 * len(negative) else 0
    return -1 if len(positive) >= 3 * len(negative) and max(negative) > max(positive) else 0
