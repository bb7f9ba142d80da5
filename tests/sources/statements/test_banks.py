import csv
from datetime import date, timedelta
from decimal import Decimal
from itertools import cycle, product

import pytest

from louver import sources
from louver.categories.rules.merchants import merchant_of
from tests.sources.statements.banks import BANKS

each_bank = pytest.mark.parametrize("bank", BANKS, ids=lambda bank: bank.name)


def count(events):
    return len(events.day) + sum(events.skipped.values())


def first_purchase(events):
    if not len(events.day):
        return ""
    day = date(1970, 1, 1) + timedelta(int(events.day[0]))
    return f"{day} {merchant_of(events.subjects[events.subject[0]].name)}"


@each_bank
def test_a_statement_needs_no_options(read, bank):
    events = read(bank.content)
    assert (count(events), events.spent) == (bank.read, bank.spent)
    assert first_purchase(events).startswith(bank.first)
    assert events.kind == "spending"


def test_saving_a_statement_anew_changes_nothing(read):
    forms = product(["utf-8-sig", "utf-16", "utf-16-be", "utf-32"], ["\r", "\r\n", "\n"])
    for bank, (encoding, line_end) in zip(BANKS, cycle(forms)):
        events = read(bank.text.replace("\n", line_end).encode(encoding))
        assert (count(events), events.spent) == (bank.read, bank.spent), bank.name


def test_public_samples_give_their_count_and_outflow(shared):
    with (shared / "samples/MANIFEST.tsv").open(encoding="utf-8") as manifest:
        samples = [row for row in csv.DictReader(manifest, delimiter="\t") if row["spent"]]
    assert samples
    for sample in samples:
        events = sources.read(shared / "samples" / sample["file"])
        expected = int(sample["read"]), [Decimal(sample["spent"])]
        assert (count(events), list(events.spent.values())) == expected, sample["file"]


@pytest.mark.parametrize("between", ["\t\t\n", ""])
def test_labelled_lines_of_text(read, between):
    block = "Date:\xa0{}/03/2024\nDescription:\xa0{}\nAmount:\xa0{}\xa0\nBalance:\xa090.00\n"
    blocks = [block.format(14, "CARD PAYMENT TO TESCO", "-6.50"), block.format(15, "Pay", "70.00")]
    text = "From: 01/03/2024 to 31/03/2024\n\nAccount: XXXX 1234\n\n" + between.join(blocks)
    events = read(text.encode("cp1252"))
    assert (events.format, count(events), events.spent) == ("text", 2, {"XXX": Decimal("6.50")})
    assert first_purchase(events) == "2024-03-14 TESCO"


def test_two_columns_of_amounts_that_take_turns_are_out_and_in(read):
    rows = ["Tesco,5.00,0", "Lidl,6.00,0", "Aldi,7.00,0", "Salary,0,900.00"]
    events = read("\n2024-03-14,".join(["Date,Description,Gone amount,Come amount", *rows]))
    assert (events.spent, events.skipped) == ({"XXX": Decimal("18.00")}, {"income": 1})
