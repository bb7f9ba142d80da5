"""Statements that are picked or dropped, corrected, and in a second currency."""

from tests.browser.harness.browser import chromium_only

DOLLARS = """Date,Reference,Amount,Payee
03/04/2026,Kiosk,4.50,Starbucks
05/04/2026,Garage,61.20,Shell
"""


def statement(amount, currency):
    return f"Date,Payee,Amount,Currency\n2026-05-17,Lidl,{amount},{currency}\n"


def spending(wallet, name="spending"):
    found = wallet.ask("GET", f"/v1/profiles/{name}/spending-currency")["spending"]
    return {entry["currency"]: (entry["spent"], entry["counted"]) for entry in found}


def test_a_statement_is_corrected_before_it_is_imported(browser, wallet, tmp_path):
    (tmp_path / "bank.csv").write_text(DOLLARS)
    page = browser.page("dashboard", "#import").see("Drop a file here")
    page.pick_file(tmp_path / "bank.csv")
    page.see("2026-04-03 Starbucks -4.50").see("set “Date order”").inspect("import-statement")
    if browser.kind == "chromium":
        page.choose("Spending is", "negative")
        page.see("Nothing in it counts").choose("Spending is", "positive")
    page.choose("Date order", "month first")
    page.choose("Payee", "2: Reference")
    page.fill("Currency", "usd")
    page.press("Enter")
    page.see("2026-03-04 Kiosk -4.50 USD 2026-05-04 Garage -61.20 USD")
    assert wallet.ask("GET", "/v1/sources") == []
    page.click("Import")
    page.see("Added 2 entries to spending")
    assert spending(wallet) == {"USD": ("65.70", True)}


@chromium_only
def test_the_owner_is_asked_about_a_second_currency(browser, wallet, tmp_path):
    (dollars := tmp_path / "dollars.csv").write_text(statement("-65.70", "USD"))
    wallet.ask("POST", "/v1/imports", {"path": str(dollars)})
    page = browser.page("dashboard", "#profile")
    page.click("spending")
    page.see("Coverage 100%").drop_file("notes.txt", "Nothing of use")
    page.see("notes.txt", "dialog [role=alert]").click("Cancel")
    page.drop_file("euros.csv", statement("-23.10", "EUR"))
    page.see("This statement is in EUR, and your spending counts USD").inspect("import-currency")
    page.click("Import")
    page.see("Added 1 entry to spending-eur")
    assert spending(wallet, "spending-eur") == {"EUR": ("23.10", True)}

    page.drop_file("pounds.csv", statement("-1.250", "GBP"))
    page.see("Set “Decimal mark: point” or “Decimal mark: comma”").inspect("import-ambiguous")
    page.choose("Decimal mark", "comma")
    page.click("Go on counting USD")
    page.click("Import")
    text = page.see("Purchases counted 1 of 2").see("Those in GBP are left out").text()
    assert "Coverage" not in text
    assert "louver " not in text
    page.inspect("profile-currencies")
    page.click("Count GBP instead")
    page.see("Those in USD are left out")
    assert spending(wallet) == {"USD": ("65.70", False), "GBP": ("1250.00", True)}
