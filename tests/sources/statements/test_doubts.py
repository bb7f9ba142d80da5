"""What is refused, what settles it, and what is read with a note."""

import time
from decimal import Decimal

import pytest

HEADER = "Date,Description,Amount\n"


@pytest.mark.parametrize(
    ("text", "flag", "options", "spent"),
    [
        (HEADER + "2024-03-14,Zorbo,-1.234", "--decimal-mark", {"decimal_mark": "comma"}, "1234"),
        (HEADER + "2024-03-14,Zorbo,-1.234", "--decimal-mark", {"decimal_mark": "point"}, "1.234"),
        (
            HEADER
            + "2024-03-14,A,50.00\n2024-03-15,B,60.00\n2024-03-16,C,70.00\n2024-03-17,D,-5.00",
            "--spending",
            {"spending": "positive"},
            "180",
        ),
        (
            HEADER + "2024-03-14,Zorbo,5.00\n2024-03-15,Salary,900.00",
            "--spending positive",
            {"spending": "positive"},
            "905",
        ),
        (
            "Date,Payee,Type,Amount\n2024-03-14,Zorbo,Debit,5.00\n2024-03-15,Quux,Other,9.00",
            "--spending",
            {"spending": "positive"},
            "14",
        ),
        (
            "Date,Payee,Flag,Amount\n2024-03-14,Zorbo,X,5.00\n2024-03-15,Quux,Y,9.00",
            "--spending",
            {"spending": "positive"},
            "14",
        ),
        (
            "Date,Payee,Amount,Amount\n2024-03-14,Zorbo,-5.00,-6.00",
            "--column amount=4",
            {"columns": {"amount": "4"}},
            "6",
        ),
        (
            "Wann,Wo,Wieviel\n2024-03-14,Zorbo,-5\n2024-03-15,Quux,-7",
            "--column",
            {"columns": {"amount": "wieviel"}},
            "12",
        ),
    ],
)
def test_doubt_about_money_is_refused_until_an_option_settles_it(
    read, refusal, text, flag, options, spent
):
    assert flag in refusal(text).advice
    assert read(text, **options).spent == {"XXX": Decimal(spent)}


@pytest.mark.parametrize(
    "text",
    [
        "date,city,temperature\n2024-01-14,Oslo,-3.25\n2024-01-15,Oslo,-4.50",
        "2024-01-14,Oslo,-3.2\n2024-01-15,Bergen,1.5",
        "Date,Open,High,Low,Close,Volume\n2024-03-14,10.10,10.90,9.95,10.50,1200",
        "Date,Product,Quantity,Price,Total\n2024-03-14,Widget,2,4.50,9.00\n2024-03-15,Nut,3,1.10,3.30",
        "Date,Description,Hours\n2024-03-14,Design,7.25\n2024-03-15,Review,1.50",
        "Date,Activity,Distance,Calories\n2024-03-14,Run,5.25,300\n2024-03-15,Ride,20.10,500",
        "Date,Account,Balance\n2024-03-14,Savings,100.00\n2024-03-15,Savings,120.00",
        "Date,Station,Amount\n2024-03-14,Kew,0.25\n2024-03-15,Kew,1.50",
        "name,born,height\nA,1990-03-14,1.82\nB,1985-07-20,1.65",
        "Description,Amount\nRent,-900.00",
        "2024-03-14 10:00:00,123 INFO started\n2024-03-14 10:00:01,456 INFO stopped",
        "Dear reader,\n\nOn 14/03/2024, 12.50 was paid. The file has an <OFX> tag.\n",
        '<?xml version="1.0"?><Document><CstmrCdtTrfInitn/></Document>',
        '[{"date": "2024-03-14", "amount": -5.00}]',
        "%PDF-1.7\n\x01\x02\x03",
    ],
)
def test_other_files_are_not_taken_for_statements(refusal, text):
    assert refusal(text).code in ("unknown_format", "ambiguous_statement")


@pytest.mark.parametrize(
    "options",
    [
        {"encoding": "klingon"},
        {"encoding": "zip"},
        {"currency": "euros!"},
        {"date_order": "mdy"},
        {"decimal_mark": "comma"},
        {"columns": {"amount": "9"}},
        {"columns": {"colour": "1"}},
    ],
)
def test_an_option_that_does_not_fit_is_refused(refusal, options):
    assert refusal(HEADER + "14/03/2024,Zorbo,-5.00", **options).code == "bad_option"


def test_the_owner_can_give_encoding_and_currency(read):
    content = (HEADER + "2024-03-14,Győr,-5.00").encode("cp1250")
    events = read(content, encoding="cp1250", currency="huf")
    assert (events.subjects[0].name, events.spent, events.notes) == ("Győr", {"HUF": 5}, [])


@pytest.mark.parametrize("header", [HEADER, ""])
@pytest.mark.parametrize("cell", ["", "#REF!"])
def test_a_row_that_cannot_be_read_is_named(read, header, cell):
    events = read(f"{header}2024-03-14,A,{cell}\n2024-03-15,Bar,-1.00\n2024-03-16,Inn,-2.00")
    assert events.spent == {"XXX": 3}
    assert f"line {2 if header else 1}" in events.notes[0]


@pytest.mark.parametrize(
    "text",
    [
        "<OFX><STMTRS><BANKTRANLIST><STMTTRN><TRNAMT>-1.00</STMTTRN><STMTTRN><TRNAMT>-1",
        "<OFX><SONRS><STATUS><CODE>15500<MESSAGE>Wrong password</STATUS></SONRS></OFX>",
        "<Document><BkToCstmrStmt><Stmt><Ntry><Amt>1",
        "!Type:Bank\nD14/03/2024\nTmuch\n^",
    ],
)
def test_a_damaged_statement_is_refused(refusal, text):
    assert refusal(text).code == "damaged_file"


@pytest.mark.parametrize(("end", "note"), [("", "cut short"), (":62F:C240314EUR1,", "add up")])
def test_mt940_is_checked_against_its_balances(read, end, note):
    events = read(f":20:1\n:60F:C240313EUR10,\n:61:240314D8,NMSC\n:86:Kiosk\n{end}")
    assert note in events.notes[0]


def test_dates_without_a_year_lie_in_the_last_twelve_months(read):
    events = read(HEADER + "30 Dec,Zorbo,-20.00\n02 Jan,Quux,-5.00")
    today = time.time() // 86_400
    assert all(today - 367 <= day <= today + 1 for day in events.day)
    assert [time.gmtime(int(day) * 86_400)[1:3] for day in events.day] == [(12, 30), (1, 2)]
    assert "without a year" in events.notes[0]


def test_an_ofx_file_that_stops_between_transactions_gets_a_note(read):
    events = read("<OFX><BANKTRANLIST><STMTTRN><DTPOSTED>20240314<TRNAMT>-2.00</STMTTRN>")
    assert "cut short" in events.notes[0]


def test_a_pdf_is_refused_by_name(refusal):
    error = refusal("%PDF-1.7\n2024-03-14,Zorbo,-5.00")
    assert "PDF" in error.message
    assert "CSV" in error.advice


@pytest.mark.parametrize(
    "text",
    [
        '[{"at":"10:20:25:28:60:00"},{"at":"10:20:60:00"}]',
        "at 10:20:25:28:60:00 and 11:20:60:00",
        "https://example.com/,2024-03-14,1.50\nhttps://example.org/,soon,2.50\nhttps://a.b/,x,1",
    ],
)
def test_times_and_addresses_get_no_advice_about_statements(refusal, text):
    error = refusal(text)
    assert (error.code, "--column" in error.advice) == ("unknown_format", False)


def test_an_unknown_mark_leaves_out_its_row_alone(read):
    text = "Date,Payee,Amount,Direction\n" + "\n".join(
        f"2024-03-14,Zorbo,{amount}.00,{mark}" for amount, mark in enumerate(["IN", "OUT", "X"], 1)
    )
    events = read(text)
    assert (events.spent, events.skipped) == ({"XXX": 2}, {"income": 1, "no_direction": 1})
    assert "'X' in line 4" in events.notes[0]
    assert read(text, spending="positive").spent == {"XXX": 5}
