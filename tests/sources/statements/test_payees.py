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


def table(headings, *rows):
    return "\n".join([f"Date,{headings},Amount", *(f"2024-03-14,{row},-5.00" for row in rows)])


def test_unlisted_words_before_known_merchants_are_not_part_of_a_name(read):
    shops = ["Lidl", "Netflix", "Zorbo Cafe"]
    rows = [f"Malipo ya kadi 551{n} {shop}" for n, shop in enumerate(shops)]
    whole, part = read(table("Description", *rows)), read(table("Description", rows[0]))
    assert names(whole) == shops
    assert part.fingerprint[0].tolist() == whole.fingerprint[0].tolist()


def test_a_first_word_that_shops_share_stays(read):
    shops = ["Casa Zorbo", "Casa Velmora", "Casa Lidl"]
    events = read(table("Description", *shops))
    assert (names(events), events.notes) == (shops, [])


def test_texts_that_differ_but_give_one_merchant_are_doubted(read):
    rows = [f"Malipo 5510 {shop}" for shop in ("Zorbo", "Velmora", "Ondrex")]
    events = read(table("Description", *rows))
    assert events.preview.uncertain
    assert "'MALIPO', though their texts differ" in events.notes[0]


@pytest.mark.parametrize(
    ("headings", "rows"),
    [
        ("Name,Text", ["Household,Lidl", "Leisure,Netflix"]),
        ("Beneficiary Bank,Beneficiary Details", ["Zorbank,Lidl", "Velbank,Netflix"]),
    ],
)
def test_an_account_or_a_bank_is_not_the_payee(read, headings, rows):
    assert names(read(table(headings, *rows))) == ["Lidl", "Netflix"]


def test_a_description_is_doubted_if_another_column_looks_more_like_payees(read):
    events = read(table("Description,Wo", "Ostu,Zorbo", "Ostu,Velmora"))
    assert events.preview.uncertain
    assert "--column payee=3" in events.notes[0]


@pytest.mark.parametrize(
    ("text", "name"),
    [
        ("Částka: 12.50 CZK 04.03.2024, Místo: Zorbo", "Zorbo"),
        ("SATIŞ-517040*1234-ZORBO", "ZORBO"),
        ("440577******1234 BRATISLAVA 20240304 12.50EUR Zorbo", "Zorbo"),
        ("Einkauf Visa Debit Card Nr. xxxx 1234, Zorbo", "Zorbo"),
        ("Cumparare POS Terminal: Zorbo Data: 04-03-2024", "Zorbo"),
        ("Zorbo Terminal: 12345678", "Zorbo Terminal: 12345678"),
        ("KAUF/DIENSTLEISTUNG VOM 04.03.2024 KARTEN NR. XXXX1234 Zorbo", "Zorbo"),
        ("BETALING VIA MAESTRO 04-03-2024 OM 11.21 UUR Zorbo", "Zorbo"),
        ("Purchase 1800 Zorbos", "1800 Zorbos"),
        ("Kartentransaktion - Zorbo", "Zorbo"),
        ("CARD PAYMENT TO ZORBO,12.50 GBP, RATE 1.00/GBP ON 04-03-2024", "ZORBO"),
        ("Merchant Payment to 123456 - Zorbo", "Zorbo"),
    ],
)
def test_a_name_within_a_text(text, name):
    assert payee_in([text]).name == name
