"""Give each of a table's amounts its direction: negative for money that leaves."""

from decimal import Decimal

from louver import steps
from louver.sources.options import Options
from louver.sources.statements import amounts, faults, signs
from louver.sources.statements.amounts import IN, OUT, ZERO, Written
from louver.sources.statements.notes import Notes
from louver.sources.statements.tables import convention, directions
from louver.sources.statements.tables.columns import numbers_of
from louver.sources.statements.tables.evidence import Evidence
from louver.sources.text.vocabulary import IN_HUNDREDTHS
from louver.sources.text.words import plain


def flows_of(evidence: Evidence, options: Options, notes: Notes) -> list[Decimal]:
    chosen = signs.chosen(options.spending)
    if evidence.money.amount:
        values = _single(evidence, chosen, notes)
    else:
        values = _paired(evidence, chosen, notes)
    values = _with_fees(values, evidence, notes)
    if _is_in_cents(evidence, options, notes):
        return [value.scaleb(-2) for value in values]
    return values


def _is_in_cents(evidence: Evidence, options: Options, notes: Notes) -> bool:
    written = [each for entry in evidence.entries if (each := entry.amount)]
    has_decimals = any(each.fraction and each.mark == evidence.mark for each in written)
    if options.amounts == "cents" and has_decimals:
        raise faults.unused_option("amounts", "the amounts have decimals, so they are not cents")
    if options.amounts:
        return options.amounts == "cents"
    if IN_HUNDREDTHS.search(plain(evidence.money.columns[0].heading)):
        return True
    is_bare = not any(each.mark or each.currency is not None for each in written)
    if is_bare and evidence.has_cents and any(len(each.whole) > 2 for each in written):
        step = steps.give({"amounts": "cents"}, when="If they are in cents")
        notes.doubt("No amount has decimals.", step)
    return False


def _paired(evidence: Evidence, chosen: int, notes: Notes) -> list[Decimal]:
    """Each column has a usual sign. An amount with the other sign is a reversal."""
    money, rows = evidence.money, (entry.written for entry in evidence.entries)
    sides = [amounts.values(side, evidence.mark) for side in zip(*rows, strict=True)]
    ways = [way for way, column in ((OUT, money.debit), (IN, money.credit)) if column]
    usual_signs = [signs.of(sum(map(signs.of, side))) for side in sides]
    if evidence.columns.given("direction"):
        raise faults.bad_option(
            "The statement has columns for money out and in, so it needs none for the direction, "
            "unless you name one for the amount too.",
            steps.leave_out("columns.direction"),
        )
    if chosen and chosen == usual_signs[0]:
        raise faults.bad_option(
            "The sign of spending cannot be used: the statement has columns for money out and in.",
            steps.give(steps.columns(debit="", credit=""), when="To name them"),
        )
    if not money.headed and usual_signs == [IN, OUT]:
        ways.reverse()
    turned = [
        [way * (value * usual_sign if usual_sign else abs(value)) for value in side]
        for way, usual_sign, side in zip(ways, usual_signs, sides, strict=True)
    ]
    values = [sum(row, ZERO) for row in zip(*turned, strict=True)]
    if money.headed:
        notes.use(columns=numbers_of(debit=money.debit, credit=money.credit))
        return values
    factor = signs.by_words(values, evidence.texts)
    if usual_signs[0] != usual_signs[1] and (factor >= 0 or not evidence.pays_card(values)):
        return values
    factor = factor or evidence.follows(values)
    factor = factor or (-1 if signs.mostly_negative([-value for value in values]) else 1)
    debit, credit = money.columns[::factor]
    notes.use(columns=numbers_of(debit=debit, credit=credit))
    swapped = steps.columns(**numbers_of(debit=credit, credit=debit))
    step = steps.give(swapped, when="If it is in the other column")
    notes.doubt(f"Spending was taken from {debit}.", step)
    return [value * factor for value in values]


def _single(evidence: Evidence, chosen: int, notes: Notes) -> list[Decimal]:
    written = [entry.amount for entry in evidence.entries]
    values = amounts.values(written, evidence.mark)
    if not evidence.money.in_other_currencies:
        notes.use(columns=numbers_of(amount=evidence.money.amount))
    if evidence.columns.given("direction"):
        if chosen and min(values) < 0:
            raise faults.unused_option("spending", "the direction column decides the signs")
        return _by_column([abs(value) for value in values], evidence, chosen, notes) or values
    is_unsigned = min(values) >= 0
    if not chosen or is_unsigned:
        directed = (
            _by_suffixes(values, written, chosen)
            or _by_column(values, evidence, chosen, notes)
            or (is_unsigned and _by_balance(values, evidence, chosen, notes))
            or (is_unsigned and not chosen and _by_titles(values, evidence, notes))
        )
        if directed:
            return directed
    factor = chosen or convention.factor_of(values, evidence, notes)
    notes.use(spending=signs.option_for(factor))
    return [value * factor for value in values]


def _check_unused(chosen: int) -> None:
    """Where amounts without signs are all marked, spending cannot be negative."""
    if chosen > 0:
        raise faults.unused_option("spending", "each amount is marked as money out or in")


def _by_suffixes(
    values: list[Decimal], written: list[Written | None], chosen: int
) -> list[Decimal] | None:
    """Amounts marked CR or DR, or with a plus. Some banks mark only one of the two directions."""
    ways = [each.direction if each else 0 for each in written]
    if not any(ways) and min(values) >= 0:
        ways = [IN if each and each.sign == "+" else 0 for each in written]
    if not any(ways):
        return None
    _check_unused(chosen)
    pairs = list(zip(values, ways, strict=True))
    is_signed = signs.mostly_negative([value for value, way in pairs if not way])
    unmarked = 1 if is_signed or IN not in ways else -1
    return [abs(value) * way if way else value * unmarked for value, way in pairs]


def _by_column(
    values: list[Decimal], evidence: Evidence, chosen: int, notes: Notes
) -> list[Decimal] | None:
    if not (found := directions.find(evidence.columns)):
        return None
    cells = [found.column.of(entry.row) for entry in evidence.entries]
    ways = [found.of(cell) for cell in cells]
    neutral = {n for n, cell in enumerate(cells) if not ways[n] and found.is_neutral(cell)}
    if min(values) < 0:
        tells = OUT in ways and IN in ways and ways.count(0) * 2 <= len(ways)
        return signs.with_directions(values, ways) if tells else None
    is_sparse = IN not in ways and cells.count("") * 2 > len(cells) and max(map(len, cells)) > 2
    if is_sparse and not evidence.columns.given("direction"):
        return None
    # If the only mark is like CR, a blank is the other direction. With "Fee", it is unknown.
    blank_is_a_mark = OUT not in ways or (IN not in ways and max(map(len, cells)) <= 2)
    unknown_rows = [
        n
        for n, cell in enumerate(cells)
        if values[n] and not ways[n] and n not in neutral and (cell or not blank_is_a_mark)
    ]
    changes = evidence.fit(values).changes if unknown_rows else []
    for n in unknown_rows:
        text = f"{evidence.text(n)} {cells[n]}"
        ways[n] = signs.of(changes[n] or 0) or chosen or signs.direction_in(text)
    if left := [n for n in unknown_rows if not ways[n]]:
        _note_unknown_marks(left, found, evidence, notes)
    if not chosen:
        guessed = [n for n in unknown_rows if ways[n] and not changes[n]]
        _note_guesses(guessed, ways, evidence, notes)
    elif not unknown_rows:
        _check_unused(chosen)
    if not any(ways) and not neutral:
        return None
    if found.is_plain:
        notes.use(columns=notes.options.columns | numbers_of(direction=found.column))
    evidence.undirected.update(dict.fromkeys(neutral, "neutral"))
    evidence.undirected.update(dict.fromkeys(left, "no_direction"))
    return signs.with_directions(values, ways)


def _note_unknown_marks(
    rows: list[int], found: directions.Directions, evidence: Evidence, notes: Notes
) -> None:
    """A few such rows are left out. If they are many, the file is refused."""
    row = evidence.entries[rows[0]].row
    what = f"{faults.shown(found.column.of(row))} in line {row.line} may be money in or out"
    if len(rows) * (2 if found.is_plain else 5) > len(evidence.entries):
        raise faults.ambiguous(
            f"The amounts have no signs, and {what}. Such rows count if spending is positive, and "
            "are skipped if it is negative.",
            *signs.EITHER,
        )
    notes.doubt(
        f"The mark {what}, so such rows ({len(rows)}) were left out.",
        steps.give(signs.POSITIVE, when="To count them as spending"),
    )


def _by_balance(
    values: list[Decimal], evidence: Evidence, chosen: int, notes: Notes
) -> list[Decimal] | None:
    """Amounts without signs, of which some raise the balance and some lower it."""
    if not evidence.money.balance or not (fit := evidence.fit(values)).holds:
        return None
    changes = [change or ZERO for change in fit.changes]
    if min(changes) == 0 and not any(signs.direction_in(text) == IN for text in evidence.texts):
        return None  # A balance that only rises may be a card's debt.
    factor = -1 if evidence.pays_card(changes) else 1
    ways = [signs.of(change) * factor for change in changes]
    unknown_rows = [n for n, way in enumerate(ways) if values[n] and not way]
    for n in unknown_rows:
        ways[n] = chosen or signs.direction_in(evidence.text(n)) or OUT
    if not chosen:
        _note_guesses(unknown_rows, ways, evidence, notes)
    elif not unknown_rows:
        _check_unused(chosen)
    return [value * way for value, way in zip(values, ways, strict=True)]


def _by_titles(values: list[Decimal], evidence: Evidence, notes: Notes) -> list[Decimal]:
    """Amounts without signs, in sections for money in and money out."""
    ways = directions.by_titles(evidence.titles, [entry.row.line for entry in evidence.entries])
    if ways:
        notes.doubt(
            "The amounts have no signs, so the titles of the sections gave their direction.",
            steps.give(signs.POSITIVE, when="If all of it is spending"),
        )
    return [value * way for value, way in zip(values, ways, strict=False)]


def _note_guesses(rows: list[int], ways: list[int], evidence: Evidence, notes: Notes) -> None:
    if rows:
        notes.doubt(
            f"Amounts with no sign or direction mark ({len(rows)}) were guessed from their text. "
            f"The one in line {evidence.entries[rows[0]].row.line} was taken as "
            f"{'income' if ways[rows[0]] == IN else 'spending'}.",
            steps.give(*signs.EITHER, when="To choose"),
        )


def _with_fees(values: list[Decimal], evidence: Evidence, notes: Notes) -> list[Decimal]:
    """A fee is added where the balance shows that the amount does not include it."""
    for column in evidence.columns.headed("fee")[:1]:
        fees = [abs(fee or ZERO) for fee in evidence.numbers_in(column)]
        if any(fees):
            charged = [value - fee for value, fee in zip(values, fees, strict=True)]
            with_fees, without = evidence.fit(charged).share, evidence.fit(values).share
            if with_fees > without:
                return charged
            if with_fees == without:
                notes.add(f"The fees in {column} were not added to the amounts.")
    return values
