"""Find the column, if there is one, that says which way each payment went."""

import re
from bisect import bisect
from collections.abc import Callable
from functools import cache
from typing import NamedTuple

from louver.sources.statements import faults
from louver.sources.statements.amounts import IN, OUT
from louver.sources.statements.tables.columns import Column, Columns
from louver.sources.statements.tables.layout import Row
from louver.sources.text.words import any_of, phrases, plain

# Marks for out and in. A letter has a meaning only in its pair: D is a debit or a deposit.
_MARKS = [
    dict(zip(pair.split("/"), (OUT, IN), strict=True))
    for pair in """
        d/c dr/cr db/cr dbit/crdt s/h d/h d/k w/d t/j wn/ma af/bij -/+ out/in ut/inn ut/in o/i
        借/贷 支/收 出/入 d/e debet/credit
    """.split()  # noqa: SIM905
]
_OUT = any_of("""
    debit*, debet*, withdraw*, expense*, exp, outgoing, outflow, spend*, spent, purchase*, sale
    charge, pos, atm, check, checks, cheque, fee, fees, money out, paid out, sent, card payment
    bill payment, billpay, soll, belastung, lastschrift, ausgang, ausgabe, cargo, debe, gasto
    retiro, compra, saída, dare, uscita, addebito, uttag, obciążenie, výdaj, odchozí, terhelés, borç
    расход, списание, дебет, 支出, 出金, 출금
""")
_IN = any_of("""
    credit*, kredit, deposit*, dep, directdep, income, incoming, inflow, refund*, return, money in
    paid in, received, haben, gutschrift, eingang, einnahme, abono, haber, ingreso, entrada, avere
    entrata, accredito, insättning, uznanie, příjem, příchozí, jóváírás, alacak, приход, пополнение
    зачисление, кредит, 收入, 入金, 입금
""")
# Neither out nor in: the money moved between the owner's own balances.
_NEUTRAL = phrases("neutral, 不计收支, 中性交易, 其他, 振替")
_NO_DIRECTION = any_of("credit card, debit card, credit transfer")
_OWN_MARKS = re.compile(r"([a-z]) ?/ ?([a-z])")
_MOST_KINDS = 20


class Directions(NamedTuple):
    column: Column
    of: Callable[[str], int]
    """`OUT` or `IN` for a cell, or 0 if it shows neither."""

    def is_neutral(self, cell: str) -> bool:
        """Whether the cell says that the row is neither. Some apps say so with a blank."""
        heading = plain(self.column.heading)
        return _mark(cell) in _NEUTRAL or (not _mark(cell) and heading in ("收 支", "收支"))

    @property
    def is_plain(self) -> bool:
        """Whether the column is there to give directions, and not the types of payment."""
        return not self.column.role or self.column.role.name != "type"


def find(columns: Columns) -> Directions | None:
    """The column that gives the direction of the most rows."""
    named = columns.given("direction")
    found = [each for column in ([named] if named else columns) if (each := _in(column, columns))]
    if named and not found:
        raise faults.bad_option(
            f"Louver does not know the marks in {named}, such as {faults.shown(named.filled[0])}.",
            "In a spreadsheet, replace them with `debit` and `credit`, and import it again.",
        )
    # The mark after a balance says whether the account is overdrawn.
    of_balances = {column.index + 1 for column in columns.headed("balance")}
    found = [each for each in found if each.column.index not in of_balances] or found
    return max(found, key=_score, default=None)


def _score(directions: Directions) -> tuple[bool, int]:
    told = [way for cell in directions.column.sample if (way := directions.of(cell))]
    return len(set(told)) == 2, len(told)


def _in(column: Column, columns: Columns) -> Directions | None:
    role = column.role.name if column.role else ""
    kinds = {_mark(cell) for cell in column.sample} - {""}
    if not kinds or len(kinds) > _MOST_KINDS or role in ("payee", "status"):
        return None
    is_headed = role in ("direction", "amount", "debit", "credit")
    # A short statement may have only one of the two marks, which is then next to the amount.
    beside = (each for each in columns if abs(each.index - column.index) == 1)
    is_placed = not column.heading and any(
        amount and amount.fraction for each in beside for amount in each.written
    )
    is_meant = is_headed or len(kinds) == 2 or kinds < {"dr", "cr", "af", "bij", "dbit", "crdt"}
    for marks in _MARKS:
        if kinds <= marks.keys() and (is_meant or (is_placed and kinds < set("dcsh"))):
            return _by_mark(column, marks)
    # A third mark does not void the two that most rows have.
    cells = [_mark(cell) for cell in column.filled]
    for marks in _MARKS:
        seen = kinds & marks.keys()
        is_usual = sum(cell in marks for cell in cells) * 2 > len(cells) and len(kinds) <= 4
        if (len(seen) == 2 and (is_headed or is_usual)) or (role == "direction" and is_usual):
            return _by_mark(column, marks)
    if role == "direction" and kinds <= set(_NEUTRAL):
        return _by_mark(column, {})
    # A heading such as B/A lists its own marks, and banks put the debit first.
    if (own := _OWN_MARKS.fullmatch(column.heading.lower())) and kinds <= set(own.groups()):
        return _by_mark(column, {own[1]: OUT, own[2]: IN})
    # Use words only in a column of transaction types, not ones that occur in a description.
    known = [kind for kind in kinds if _by_word(kind)]
    is_kinds = is_headed or role == "type"
    is_terse = all(len(kind.split()) == 1 for kind in kinds) and len(known) * 2 > len(kinds)
    if known and (is_kinds or (is_terse and role != "category")):
        return _by_mark(column, {})
    return None


def _by_mark(column: Column, marks: dict[str, int]) -> Directions:
    return Directions(column, cache(lambda cell: marks.get(_mark(cell)) or _by_word(_mark(cell))))


def _mark(cell: str) -> str:
    return cell if cell in ("+", "-") else plain(cell)


def _by_word(words: str) -> int:
    words = _NO_DIRECTION.sub("", words)
    return IN if _IN.search(words) else OUT if _OUT.search(words) else 0


def by_titles(titles: list[Row], lines: list[int]) -> list[int]:
    """The direction of each line, from the title above it, such as "Deposits". Or else nothing."""
    ways = {row.line: way for row in titles if (way := _by_word(_title(row)))}
    starts = list(ways)
    if len(set(ways.values())) < 2 or min(lines) < starts[0]:
        return []
    return [ways[starts[bisect(starts, line) - 1]] for line in lines]


def _title(row: Row) -> str:
    """Its words, if it has the first cell to itself and names only one direction."""
    words = plain(row.cells[0])
    return "" if _IN.search(words) and _OUT.search(words) else words
