"""Find the column, if there is one, that says which way each payment went."""

import re
from collections.abc import Callable
from functools import cache
from typing import NamedTuple

from louver.sources.statements.amounts import IN, OUT
from louver.sources.statements.tables.columns import GIVEN, Column, Columns
from louver.sources.statements.words import any_of, plain

# Marks for out and in. A letter means something only beside its partner: D is also a deposit.
_MARKS = [
    dict(zip(pair.split("/"), (OUT, IN), strict=True))
    for pair in """
        d/c dr/cr db/cr dbit/crdt s/h d/h d/k w/d t/j wn/ma af/bij -/+ out/in ut/inn ut/in o/i
    """.split()  # noqa: SIM905
]
_OUT = any_of("""
    debit*, debet*, withdraw*, expense*, outgoing, outflow, spend*, spent, purchase*, sale, charge
    pos, atm, check, cheque, fee, money out, paid out, sent, card payment, bill payment, billpay
    soll, belastung, lastschrift, ausgang, ausgabe, cargo, debe, gasto, retiro, compra, saída, dare
    uscita, addebito, uttag, obciążenie, výdaj, odchozí, terhelés, borç, расход, списание, дебет
    支出, 出金, 출금
""")
_IN = any_of("""
    credit*, kredit, deposit*, dep, directdep, income, incoming, inflow, refund*, return, money in
    paid in, received, haben, gutschrift, eingang, einnahme, abono, haber, ingreso, entrada, avere
    entrata, accredito, insättning, uznanie, příjem, příchozí, jóváírás, alacak, приход, пополнение
    зачисление, кредит, 收入, 入金, 입금
""")
_EITHER_WAY = any_of("credit card, debit card, credit transfer")
_OWN_MARKS = re.compile(r"([a-z]) ?/ ?([a-z])")
_MOST_KINDS = 20


class Directions(NamedTuple):
    column: Column
    of: Callable[[str], int]
    """`OUT` or `IN` for a cell, or 0 if it does not tell."""


def find(columns: Columns) -> Directions | None:
    """The column that gives the direction of the most rows."""
    given = [column for column in columns.headed("direction") if column.rank == GIVEN]
    found = [each for column in given or columns if (each := _in(column))]
    return max(found, key=_merit, default=None)


def _merit(directions: Directions) -> tuple[bool, int]:
    told = [way for cell in directions.column.sample if (way := directions.of(cell))]
    return len(set(told)) == 2, len(told)


def _in(column: Column) -> Directions | None:
    role = column.role.name if column.role else ""
    kinds = {_mark(cell) for cell in column.sample} - {""}
    if not kinds or len(kinds) > _MOST_KINDS or role in ("payee", "status"):
        return None
    is_headed = role in ("direction", "amount", "debit", "credit")
    for marks in _MARKS:
        if kinds <= marks.keys() and (is_headed or len(kinds) == 2 or kinds < {"dr", "cr", "af"}):
            return _by_mark(column, marks)
    # A heading such as B/A lists its own marks, and banks put the debit first.
    if (own := _OWN_MARKS.fullmatch(column.heading.lower())) and kinds <= set(own.groups()):
        return _by_mark(column, {own[1]: OUT, own[2]: IN})
    # Words must be what the column is about, and not chance words of a description.
    known = [kind for kind in kinds if _by_word(kind)]
    is_kinds = is_headed or role == "type"
    is_terse = all(len(kind.split()) == 1 for kind in kinds) and len(known) * 2 > len(kinds)
    if known and (is_kinds or (is_terse and role != "category")):
        return Directions(column, cache(lambda cell: _by_word(_mark(cell))))
    return None


def _by_mark(column: Column, marks: dict[str, int]) -> Directions:
    return Directions(column, cache(lambda cell: marks.get(_mark(cell), 0)))


def _mark(cell: str) -> str:
    return cell if cell in ("+", "-") else plain(cell)


def _by_word(words: str) -> int:
    words = _EITHER_WAY.sub("", words)
    return IN if _IN.search(words) else OUT if _OUT.search(words) else 0
