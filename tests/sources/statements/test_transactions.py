import json
from decimal import Decimal

from click.testing import CliRunner

from louver.cli.commands.imports import import_

HEADER = "Date,Description,Amount\n"


def fingerprints(events):
    return set(map(tuple, events.fingerprint.tolist()))


def test_only_purchases_count_but_all_that_left_was_spent(read):
    events = read(
        "Date,Description,Amount,Status\n"
        "2024-03-14,Tesco,-12.34,Done\n"
        "2024-03-14,Salary,900.00,Done\n"
        "2024-03-15,Transfer to savings,-100.00,Done\n"
        "2024-03-15,ATM High Street,-50.00,Done\n"
        "2024-03-16,Card check,0.00,Done\n"
        "2024-03-16,Argos,-70.00,Declined\n"
    )
    assert events.weight.tolist() == [123_400]
    assert events.skipped == dict.fromkeys(
        ["cash", "declined", "income", "own_transfer", "zero"], 1
    )
    assert events.spent == {"XXX": Decimal("162.34")}


def test_like_purchases_count_twice_and_overlapping_statements_once(read):
    coffee = "2024-03-14,Costa,-3.00\n"
    march = read(HEADER + "2024-03-01,Tesco,-9.00\n" + coffee * 2)
    later = read(HEADER + "2024-04-01,Tesco,-9.00\n" + coffee * 2)
    assert len(fingerprints(march)) == 3
    assert len(fingerprints(march) | fingerprints(later)) == 4


def test_a_purchase_is_the_same_in_every_format(read):
    files = [
        HEADER + "14/03/2024,COSTA 43012 LEEDS,-3.00",
        "!Type:Bank\nD03/14/24\nT-3\nPCosta\n^",
        "<OFX><STMTRS><CURDEF>GBP<STMTTRN><DTPOSTED>20240314<TRNAMT>-3.0<NAME>COSTA</STMTRS></OFX>",
        ":20:1\n:60F:C240313GBP10,\n:61:240314D3,NMSC\n:86:COSTA\n:62F:C240314GBP7,",
    ]
    assert len(set.union(*(fingerprints(read(file, currency="GBP")) for file in files))) == 1


def test_dollars_are_not_added_to_euros(read):
    events = read(HEADER + "2024-03-14,Rewe,-€5.00\n2024-03-15,Target,-$7.00")
    assert events.spent == {"EUR": 5, "XXX": 7}
    assert [subject.currency for subject in events.subjects] == ["EUR", "XXX"]


def test_a_merchant_code_is_kept(read):
    table = read("Date,Payee,MCC,Amount\n2024-03-14,Zorbo,742,-5.00")
    ofx = read("<OFX><STMTTRN><DTPOSTED>20240314<TRNAMT>-3<SIC>5912<NAME>Zorbo</STMTTRN></OFX>")
    assert [table.subjects[0].code, ofx.subjects[0].code] == ["0742", "5912"]


def test_the_flags_reach_the_reader(tmp_path):
    path = tmp_path / "statement"
    path.write_text("Wann;Wo;Wieviel\n01/02/2024;Rewe;1.234\n")
    flags = (
        "--column amount=3 --decimal-mark comma --spending positive --date-order dmy --currency EUR"
    )
    result = CliRunner().invoke(import_, [str(path), "--dry-run", "--json", *flags.split()])
    summary = json.loads(result.stdout)
    assert (summary["spent_by_currency"], summary["notes"]) == ({"EUR": "1234.00"}, [])
