from datetime import date

import pytest

from louver.sources.statements.dates import days_of
from louver.sources.statements.notes import Notes

SPELLINGS = """2024-03-14|2024/3/14|2024.03.14.|20240314|14032024|20240314120000[0:GMT]
    |14/03/2024|3/14/24|10:15 14-03-2024|03/14/2024 as of 03/13/2024
    |14.3.24|14. 3. 2024|2024-03-14T23:59:59-08:00|3/14/2024 1:05 PM|14-Mar-24|14MAR2024|45365
    |March 14th, 2024|Thu, 14 Mar 2024 10:00:00 GMT|14 de marzo de 2024|14. März 2024|14 marca 2024
    |14 марта 2024 г.|2024年3月14日|2024년 3월 14일|3/14'24|1710417600|14. března 2024
    |R06.03.14|令和6年3月14日|113/03/14|2024年3月14日10時15分|2024/3/14 下午 3:15|14.03.2024 r."""


@pytest.mark.parametrize("text", SPELLINGS.split("|"))
def test_spellings_of_a_day(text):
    assert days_of([text.strip()], None, Notes()) == {text.strip(): date(2024, 3, 14)}


def test_one_day_above_twelve_settles_the_order_of_all():
    notes = Notes()
    assert days_of(["01/02/2024", "01/13/2024"], None, notes)["01/02/2024"] == date(2024, 1, 2)
    assert not notes


def test_an_open_order_is_the_one_that_keeps_the_days_together_and_is_noted():
    notes = Notes()
    assert days_of(["03/01/2024", "03/09/2024"], None, notes)["03/09/2024"] == date(2024, 3, 9)
    assert "--date-order" in str(notes[0])


def test_the_option_settles_the_order():
    notes = Notes()
    assert days_of(["03/01/2024", "03/09/2024"], "dmy", notes)["03/09/2024"] == date(2024, 9, 3)
    assert not notes


@pytest.mark.parametrize(
    ("heading", "days"),
    [("Einkaufsdatum", [14, 15]), ("Gekauft", [14, 15]), ("Datum der Valuta", [16, 18])],
)
def test_the_day_of_purchase_shows_by_coming_before_the_booking(read, heading, days):
    rows = "16.03.2024;14.03.2024;Lidl;-5,00\n18.03.2024;15.03.2024;Aldi;-6,00"
    events = read(f"Buchung;{heading};Text;Betrag\n{rows}")
    assert [row.date.day for row in events.preview.rows] == days
