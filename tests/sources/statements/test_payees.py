import pytest

from louver.sources.statements.payees import payee_in


def names(events):
    return [events.subjects[index].name for index in events.subject]


@pytest.mark.parametrize(
    ("texts", "name"),
    [
        (["Card payment", "Tesco"], "Tesco"),
        (["POS DEBIT 0001", "A1B2C3", "Zorbo"], "Zorbo"),
        (["Card payment", ""], "Card payment"),
        (["Tesco", "Tesco Stores 1 Leeds"], "Tesco"),
        (["THE CORNER BOOKSH", "THE CORNER BOOKSHOP"], "THE CORNER BOOKSHOP"),
        (["BETALING VIA BANCONTACT SHELL"], "SHELL"),
        (["Payment to Card Factory"], "Card Factory"),
        (["Bank of America"], "Bank of America"),
        (["O2", "Monthly plan"], "O2"),
    ],
)
def test_the_payee_is_the_first_text_that_names_somebody(texts, name):
    assert payee_in(texts).name == name


def test_stock_phrases_in_an_unlisted_language_lose_to_names_that_vary(read):
    shops = [f"Zorbo{letter}" for letter in "abcdefghijkl"]
    rows = [f"2024-03-14,Ostu {'xy'[n % 2]}z,{shop},-5.00" for n, shop in enumerate(shops)]
    events = read("\n".join(["Date,Description,Reference,Amount", *rows]))
    assert names(events) == shops
    assert "--column payee=2" in events.notes[0]


def test_a_column_of_known_merchants_outranks_a_heading(read):
    rows = "2024-03-14,Ostu,Lidl,-5.00\n2024-03-15,Makse,Netflix,-6.00"
    assert names(read(f"Date,Description,Wo,Amount\n{rows}")) == ["Lidl", "Netflix"]


def test_one_merchant_in_every_row_is_not_the_holder(read):
    rows = [f"2024-03-1{n},Netflix,{month},-5.00" for n, month in enumerate(["May", "Jun", "Jul"])]
    assert set(names(read("\n".join(["Date,Name,Description,Amount", *rows])))) == {"Netflix"}


def test_a_payment_to_the_holder_is_an_own_transfer(read):
    rows = "2024-03-14,A Holder,Zorbo,-5.00\n2024-03-15,A Holder,A HOLDER,-6.00"
    assert read(f"Date,Account holder,Payee,Amount\n{rows}").skipped == {"own_transfer": 1}


def test_the_type_of_a_payment_is_no_clue_to_what_was_bought(read):
    events = read("Type,Date,Description,Amount\nCARD_PAYMENT,2024-03-14,Zorbo,-5.00")
    assert events.subjects[0].text == ""


@pytest.mark.parametrize(
    ("text", "reason"),
    [
        ("CAPITAL ONE MOBILE PMT", "own_transfer"),
        ("Sold USD to EUR", "own_transfer"),
        ("信用卡还款", "own_transfer"),
        ("Funds Transfer to Brokerage", "investment"),
        ("Wypłata z bankomatu", "cash"),
        ("Sold car to Bob", None),
        ("Chimney Sweep", None),
        ("Vanguard Cleaning", None),
        ("Corn Exchange Cafe", None),
    ],
)
def test_what_is_no_purchase_is_still_spent(read, text, reason):
    events = read(f"Date,Description,Amount\n2024-03-14,{text},-5.00")
    assert (next(iter(events.skipped), None), events.spent) == (reason, {"XXX": 5})
