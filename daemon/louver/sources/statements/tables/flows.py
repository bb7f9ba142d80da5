"""Give each of a table's amounts its direction: negative for money that leaves."""

from collections.abc import Sequence
from decimal import Decimal

from louver.sources.statements import faults, signs
from louver.sources.statements.amounts import IN, OUT, Written
from louver.sources.statements.options import Sign
from louver.sources.statements.tables import convention, directions
from louver.sources.statements.tables.evidence import Evidence
from louver.sources.statements.tables.vocabulary import IN_HUNDREDTHS
from louver.sources.statements.words import any_of, plain

_ZERO = Decimal(0)
_IN_HUNDREDTHS = any_of(IN_HUNDREDTHS)


def flows_of(evidence: Evidence, option: Sign | None, notes: list[str]) -> list[Decimal]:
    if evidence.money.amount:
        values = _single(evidence, signs.chosen(option), notes)
    else:
        values = _paired(evidence, notes)
    values = _with_fees(values, evidence, notes)
    if _IN_HUNDREDTHS.search(plain(evidence.money.columns[0].heading)):
        return [value.scaleb(-2) for value in values]
    return values


def _numbers(written: Sequence[Written | None], mark: str) -> list[Decimal]:
    return [each.value(mark) if each else _ZERO for each in written]


def _paired(evidence: Evidence, notes: list[str]) -> list[Decimal]:
    """Each column has a usual sign. An amount with the other sign is a reversal."""
    money, rows = evidence.money, (entry.written for entry in evidence.entries)
    sides = [_numbers(side, evidence.mark) for side in zip(*rows, strict=True)]
    ways = [way for way, column in ((OUT, money.debit), (IN, money.credit)) if column]
    usual_signs = [signs.of(sum(map(signs.of, side))) for side in sides]
    if not money.headed and usual_signs == [IN, OUT]:
        ways.reverse()
    turned = [
        [way * (value * usual_sign if usual_sign else abs(value)) for value in side]
        for way, usual_sign, side in zip(ways, usual_signs, sides, strict=True)
    ]
    values = [sum(row, _ZERO) for row in zip(*turned, strict=True)]
    if money.headed:
        return values
    factor = signs.by_words(values, evidence.texts)
    if usual_signs[0] != usual_signs[1] and (factor >= 0 or not evidence.pays_card(values)):
        return values
    factor = factor or evidence.follows(values)
    factor = factor or (-1 if signs.mostly_negative([-value for value in values]) else 1)
    debit, credit = money.columns[::factor]
    notes.append(
        f"Spending was taken from {debit}. If it is in the other column, give "
        f"`--column debit={credit.index + 1} --column credit={debit.index + 1}`."
    )
    return [value * factor for value in values]


def _single(evidence: Evidence, chosen: int, notes: list[str]) -> list[Decimal]:
    written = [entry.amount for entry in evidence.entries]
    values = _numbers(written, evidence.mark)
    is_unsigned = min(values) >= 0
    if not chosen or is_unsigned:
        directed = (
            _by_suffixes(values, written)
            or _by_column(values, evidence, chosen, notes)
            or (is_unsigned and _by_balance(values, evidence, chosen, notes))
        )
        if directed:
            return directed
    factor = chosen or convention.factor_of(values, evidence, notes)
    return [value * factor for value in values]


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


def _by_column(
    values: list[Decimal], evidence: Evidence, chosen: int, notes: list[str]
) -> list[Decimal] | None:
    if not (found := directions.find(evidence.columns)):
        return None
    cells = [found.column.of(entry.row) for entry in evidence.entries]
    ways = [found.of(cell) for cell in cells]
    if min(values) < 0:
        tells = OUT in ways and IN in ways and ways.count(0) * 2 <= len(ways)
        return signs.with_directions(values, ways) if tells else None
    if IN not in ways and cells.count("") * 2 > len(cells) and max(map(len, cells)) > 2:
        return None
    # If the only mark is like CR, a blank is the other direction. With "Fee", it is unknown.
    blank_is_a_mark = OUT not in ways or (IN not in ways and max(map(len, cells)) <= 2)
    unknown_rows = [
        n
        for n, cell in enumerate(cells)
        if values[n] and not ways[n] and (cell or not blank_is_a_mark)
    ]
    changes = evidence.fit(values).changes if unknown_rows else []
    for n in unknown_rows:
        ways[n] = signs.of(changes[n] or 0) or chosen or signs.direction_in(evidence.text(n))
        if not ways[n]:
            raise faults.ambiguous(
                f"The amounts have no signs, and {faults.shown(cells[n])} in line "
                f"{evidence.entries[n].row.line} may be money in or out.",
                "`--spending positive` to count such rows, or `--spending negative` to skip them",
            )
    if not chosen:
        _note_guesses([n for n in unknown_rows if not changes[n]], ways, evidence, notes)
    return signs.with_directions(values, ways) if any(ways) else None


def _by_balance(
    values: list[Decimal], evidence: Evidence, chosen: int, notes: list[str]
) -> list[Decimal] | None:
    """Amounts without signs, of which some raise the balance and some lower it."""
    if not evidence.money.balance or not (fit := evidence.fit(values)).holds:
        return None
    changes = [change or _ZERO for change in fit.changes]
    if min(changes) == 0 and not any(signs.direction_in(text) == IN for text in evidence.texts):
        return None  # A balance that only rises may be a card's debt.
    factor = -1 if evidence.pays_card(changes) else 1
    ways = [signs.of(change) * factor for change in changes]
    unknown_rows = [n for n, way in enumerate(ways) if values[n] and not way]
    for n in unknown_rows:
        ways[n] = chosen or signs.direction_in(evidence.text(n)) or OUT
    if not chosen:
        _note_guesses(unknown_rows, ways, evidence, notes)
    return [value * way for value, way in zip(values, ways, strict=True)]


def _note_guesses(rows: list[int], ways: list[int], evidence: Evidence, notes: list[str]) -> None:
    if rows:
        notes.append(
            f"Amounts with no sign or direction mark ({len(rows)}) were guessed from their text. "
            f"The one in line {evidence.entries[rows[0]].row.line} was taken as "
            f"{'income' if ways[rows[0]] == IN else 'spending'}. To choose, give {signs.OPTIONS}."
        )


def _with_fees(values: list[Decimal], evidence: Evidence, notes: list[str]) -> list[Decimal]:
    """A fee is added where the balance shows that the amount does not include it."""
    for column in evidence.columns.headed("fee")[:1]:
        fees = [abs(fee or _ZERO) for fee in evidence.numbers_in(column)]
        if any(fees):
            charged = [value - fee for value, fee in zip(values, fees, strict=True)]
            with_fees, without = evidence.fit(charged).share, evidence.fit(values).share
            if with_fees > without:
                return charged
            if with_fees == without:
                notes.append(f"The fees in {column} were not added to the amounts.")
    return values
