"""The evidence in a table, apart from its amounts, for the direction of the money."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from decimal import Decimal
from functools import cached_property

from louver.sources.statements import amounts, meanings, signs
from louver.sources.statements.tables import balances
from louver.sources.statements.tables.columns import Column, Columns
from louver.sources.statements.tables.entries import Entry
from louver.sources.statements.tables.layout import Row
from louver.sources.statements.tables.money import Money
from louver.sources.statements.transactions import Reason
from louver.sources.text.words import plain


@dataclass
class Evidence:
    """Each kind is worked out only if it is needed."""

    entries: list[Entry]
    columns: Columns
    money: Money
    mark: str
    """The decimal mark."""
    has_cents: bool
    """Whether banks write the currency with decimals, as far as is known."""
    titles: list[Row]
    undirected: dict[int, Reason] = field(default_factory=dict)
    """Filled with the entries that turn out to be neither out nor in, and why."""

    def text(self, index: int) -> str:
        return "  ".join(filter(None, self.entries[index].texts))

    @cached_property
    def texts(self) -> list[str]:
        """The texts of the first entries, which are a large enough sample."""
        return [self.text(n) for n in range(min(len(self.entries), signs.SAMPLE))]

    def numbers_in(self, column: Column) -> list[Decimal | None]:
        written = (amounts.written(column.of(entry.row)) for entry in self.entries)
        return [each and each.value(self.mark) * (each.direction or 1) for each in written]

    def fit(self, values: Sequence[Decimal]) -> balances.Fit:
        return balances.fit(values, self._balances)

    def follows(self, values: Sequence[Decimal]) -> int:
        """1 if the balance rises with positive amounts, -1 if it falls, and 0 if neither."""
        fit = self.fit(values)
        agree = (signs.of(c * value) for c, value in zip(fit.changes, values, strict=True) if c)
        return signs.of(sum(agree)) if fit.holds else 0

    def pays_card(self, values: Sequence[Decimal]) -> bool:
        """Whether a card's bill is paid with a negative amount, so that the sum is a debt."""
        negative = (text for value, text in zip(values, self.texts, strict=False) if value < 0)
        return any(meanings.CARD_PAID.search(plain(text)) for text in negative)

    @cached_property
    def _balances(self) -> list[Decimal | None]:
        column = self.money.balance
        return self.numbers_in(column) if column else [None] * len(self.entries)
