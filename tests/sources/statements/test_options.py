"""An option is obeyed or refused, and the preview says how a statement was understood."""

from datetime import date
from decimal import Decimal

import msgspec
import pytest

from tests.sources.statements.banks import BANKS

SIGNED = "Date,Description,Amount,Note\n14/03/2024,Zorbo,-5.00,Bread\n15/03/2024,Quux,-7.00,Milk"
PAIRED = "Date,Description,Debit,Credit\n2024-03-14,Zorbo,5.00,\n2024-03-15,Quux,,9.00"
MARKED = "Date,Payee,Amount (EUR),Flag\n2024-03-14,Zorbo,5.00,DR\n2024-03-15,Quux,9.00,CR"
OFX = "<OFX><STMTTRN><DTPOSTED>20240314<TRNAMT>-3<NAME>Zorbo</STMTTRN></OFX>"
MT940 = ":20:1\n:60F:C240313GBP10,\n:61:240314D3,NMSC\n:86:COSTA\n:62F:C240314GBP7,"


@pytest.mark.parametrize(
    ("text", "options"),
    [
        (SIGNED, {"columns": {"direction": "Note"}}),
        (SIGNED, {"columns": {"date": "Note"}}),
        (SIGNED, {"columns": {"amount": "Note"}}),
        (SIGNED, {"columns": {"balance": "Note"}}),
        (SIGNED, {"columns": {"currency": "Note"}}),
        (SIGNED, {"columns": {"code": "Note"}}),
        (SIGNED, {"columns": {"payee": "2", "description": "2"}}),
        (SIGNED, {"amounts": "cents"}),
        (PAIRED, {"spending": "negative"}),
        (PAIRED, {"date_order": "dmy"}),
        (PAIRED, {"columns": {"amount": "3", "credit": "4"}}),
        (PAIRED, {"columns": {"direction": "2"}}),
        (MARKED, {"spending": "negative"}),
        (MARKED, {"currency": "USD"}),
        (OFX, {"columns": {"amount": "1"}}),
        (OFX, {"amounts": "cents"}),
        (OFX, {"date_order": "mdy"}),
        (MT940, {"spending": "positive"}),
        (MT940, {"decimal_mark": "point"}),
    ],
)
def test_an_option_that_cannot_apply_is_refused(refusal, text, options):
    assert refusal(text, **options).code == "bad_option"


def test_a_named_direction_outranks_the_signs(read):
    text = "Date,Payee,Amount,Way\n2024-03-14,Zorbo,-5.00,in\n2024-03-15,Quux,-9.00,out"
    assert read(text, columns={"direction": "Way"}).spent == {"XXX": 9}


def test_a_named_currency_column_outranks_the_heading(read):
    text = "Date,Payee,Amount (EUR),Unit\n2024-03-14,Zorbo,-5.00,USD"
    assert read(text, columns={"currency": "4"}).spent == {"USD": 5}


def test_a_named_payee_is_used_whatever_it_holds(read):
    text = "Date,Payee,Kind,Amount\n2024-03-14,Tesco,Card payment,-5.00"
    assert read(text, columns={"payee": "Kind"}).subjects[0].name == "Card payment"


def test_whole_numbers_get_a_note_until_their_unit_is_given(read):
    text = "Date,Payee,Amount\n2024-03-14,Zorbo,-650"
    assert "--amounts cents" in read(text).notes[0]
    cents, units = read(text, amounts="cents"), read(text, amounts="units")
    assert (cents.spent, cents.notes) == ({"XXX": Decimal("6.50")}, [])
    assert (units.spent, units.notes) == ({"XXX": 650}, [])
    assert read(text, currency="JPY").notes == []


def test_advice_names_a_column_only_if_one_could_be_the_amount(refusal):
    assert "--column amount=3" in refusal("Wann,Wo,Wieviel\n2024-03-14,Zorbo,5").advice
    assert "--" not in refusal("Date,Payee,Amount\nsoon,Zorbo,-5.00").advice


def test_the_preview_has_the_rows_headings_and_options(read):
    preview = read(MARKED).preview
    assert [msgspec.structs.astuple(row) for row in preview.rows] == [
        (date(2024, 3, 14), "Zorbo", "-5.00", "EUR", None),
        (date(2024, 3, 15), "Quux", "9.00", "EUR", "income"),
    ]
    assert preview.headings == ["Date", "Payee", "Amount (EUR)", "Flag"]
    assert preview.options.columns == {"date": "1", "payee": "2", "amount": "3", "direction": "4"}
    assert not preview.uncertain


@pytest.mark.parametrize(
    ("rows", "said"),
    [
        ("2024-03-14,Tesco,5.00", "--spending negative"),
        ("01/02/2024,Tesco,-5.00", "--date-order"),
        ("2024-03-14,Card payment,-5.00\n2024-03-15,Debit 0001,-6.00", "have no payee"),
        ("2024-03-14,Tesco,-5.00\n2024-13-45,Boots,-6.00", "'2024-13-45'"),
        ("2024-03-14,Tesco,-5.00\n2099-03-15,Boots,-6.00", "2099-03-15"),
    ],
)
def test_weak_evidence_is_named(read, rows, said):
    events = read(f"Date,Description,Amount\n{rows}")
    assert events.preview.uncertain
    assert said in " ".join(events.notes)


def test_a_day_that_its_month_lacks_gets_a_note(read):
    assert "2023-02-28" in read("Date,Payee,Amount\n31/02/2023,Tesco,-5.00").notes[0]


def test_the_options_of_a_preview_give_the_same_reading(read):
    for bank in BANKS:
        first = read(bank.content)
        again = read(bank.content, **msgspec.structs.asdict(first.preview.options))
        assert (again.spent, again.skipped) == (first.spent, first.skipped), bank.name
        assert again.day.tolist() == first.day.tolist(), bank.name
