import io
import zipfile
from datetime import date, datetime
from decimal import Decimal
from pathlib import Path

import pytest
import xlsxwriter

HEADER = ["Date", "Description", "Amount"]
XLS = Path(__file__).with_name("statement.xls").read_bytes()
SHEET = "xl/worksheets/sheet1.xml"


def workbook(*sheets, **options):
    file = io.BytesIO()
    options |= {"in_memory": True, "default_date_format": "dd/mm/yyyy"}
    with xlsxwriter.Workbook(file, options) as book:
        for rows in sheets:
            sheet = book.add_worksheet()
            for number, row in enumerate(rows):
                sheet.write_row(number, 0, row)
    return file.getvalue()


def with_sheet_changed(change):
    file = io.BytesIO()
    original = zipfile.ZipFile(io.BytesIO(workbook([HEADER, ["2024-03-14", "Tesco", -1.5]])))
    with original, zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED) as archive:
        for name in original.namelist():
            archive.writestr(name, (change if name == SHEET else bytes)(original.read(name)))
    return file.getvalue()


@pytest.mark.parametrize("options", [{}, {"date_1904": True}])
def test_cells_may_be_dates_numbers_or_text(read, options):
    rows = [
        ["Account 1"],
        [],
        HEADER,
        [date(2024, 3, 4), "Tesco", -(0.1 + 0.2)],
        [datetime.fromisoformat("2024-03-05T23:59"), "Rent", -1200],
        ["2024-03-06", "Fuel", -1.234],
        [45358, "Boots", "-£2.00"],
        ["", "Total", -1203.534],
    ]
    events = read(workbook(rows, **options))
    assert (events.format, events.spent) == ("xlsx", {"GBP": Decimal("1203.534")})
    assert events.day.tolist() == [19_786, 19_787, 19_788, 19_789]


def test_every_sheet_of_transactions_is_read(read):
    march, april = ([HEADER, [date(2024, month, 4), "Tesco", -5]] for month in (3, 4))
    summary = [["Date", "Amount"], [date(2024, 4, 30), -10]]
    events = read(workbook([["Your statement"]], march, [], april, summary))
    assert events.spent == {"XXX": 10}
    assert "left out" in events.notes[0]


@pytest.mark.parametrize(
    ("change", "code"),
    [
        (lambda sheet: sheet + b" " * 17 * 1024**2, "file_too_large"),
        (lambda sheet: sheet.replace(b'r="C2"', b'r="XFD1048576"'), "file_too_large"),
        (lambda sheet: sheet.replace(b"<worksheet", b"<!DOCTYPE a><worksheet"), "damaged_file"),
        (lambda sheet: sheet[: sheet.index(b'<c r="C2"') + 4], "damaged_file"),
    ],
    ids=["expansion", "a far cell", "entities", "cut short"],
)
def test_a_faulty_sheet_is_refused(refusal, change, code):
    assert refusal(with_sheet_changed(change)).code == code


def test_other_office_files_are_refused_with_advice(refusal):
    assert "save it as xlsx" in refusal(bytes.fromhex("d0cf11e0a1b11ae1") + bytes(512)).advice
    assert refusal(workbook([["Name", "Age"], ["Oak", 300]])).code == "unknown_format"


def test_an_older_workbook_is_read(read):
    events = read(XLS)
    assert (events.format, events.spent) == ("xls", {"XXX": Decimal("66.50")})
    assert events.day.tolist() == [19_786, 19_788]


def test_a_damaged_older_workbook_ends_only_its_reader(refusal):
    assert "damaged" in refusal(XLS[:1500]).message


def test_an_open_document_is_read(read):
    cell = '<table:table-cell office:value-type="string"><text:p>{}</text:p></table:table-cell>'
    rows = "".join(
        f"<table:table-row>{''.join(map(cell.format, row))}</table:table-row>"
        for row in (HEADER, ["2024-03-14", "Tesco", "-1.50"])
    )
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w") as archive:
        archive.writestr("mimetype", "application/vnd.oasis.opendocument.spreadsheet")
        archive.writestr("META-INF/manifest.xml", "<manifest:manifest/>")
        archive.writestr("content.xml", f'<table:table table:name="A">{rows}</table:table>')
    events = read(file.getvalue())
    assert (events.format, events.spent) == ("ods", {"XXX": Decimal("1.50")})
