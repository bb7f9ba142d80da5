"""Statements that are picked or dropped, corrected, and in a second currency."""

DOLLARS = """Date,Reference,Amount,Payee
03/04/2026,Kiosk,4.50,Starbucks
05/04/2026,Garage,61.20,Shell
"""
EUROS = "Date,Payee,Amount,Currency\n2026-05-17,Lidl,-23.10,EUR\n"
POUNDS = EUROS.replace("EUR", "GBP")


def test_a_statement_is_corrected_before_it_is_imported(browser, wallet, tmp_path):
    def spending(name="spending"):
        found = wallet.ask("GET", f"/v1/profiles/{name}/spending-currency")["spending"]
        return {entry["currency"]: (entry["spent"], entry["counted"]) for entry in found}

    def rows():
        page.wait("return document.querySelector('.reading').ariaBusy === 'false'")
        return page.text(".first-rows tbody")

    page = browser.page("dashboard", "#import").see("Drop a file here")
    page.drop_file("notes.txt", "Nothing of use")
    page.see("notes.txt", "dialog [role=alert]").click("Cancel")

    (tmp_path / "bank.csv").write_text(DOLLARS)
    page.pick_file(tmp_path / "bank.csv")
    page.see("2 purchases to import").see("set “Date order”")
    page.inspect("import-statement")
    assert rows() == "2026-04-03 Starbucks -4.50 2026-04-05 Shell -61.20"
    page.choose("Spending is", "negative")
    page.see("Nothing in it counts").choose("Spending is", "positive")
    page.choose("Date order", "month first")
    page.choose("Payee", "2: Reference")
    page.fill("Currency", "dollars")
    page.press("Enter")
    page.see("dollars", "dialog [role=alert]").fill("Currency", "usd")
    page.press("Enter")
    assert rows() == "2026-03-04 Kiosk -4.50 USD 2026-05-04 Garage -61.20 USD"
    assert wallet.ask("GET", "/v1/sources") == []
    page.click("Import")
    page.see("Added 2 entries to spending")
    assert spending() == {"USD": ("65.70", True)}

    page.click("Profile")
    page.see("Coverage 100%").drop_file("euros.csv", EUROS)
    page.see("This statement is in EUR, and your spending counts USD").inspect("import-currency")
    page.click("Import")
    page.see("Added 1 entry to spending-eur")
    assert spending("spending-eur") == {"EUR": ("23.10", True)}

    page.drop_file("pounds.csv", POUNDS)
    page.click("Go on counting USD")
    page.click("Import")
    text = page.see("Purchases counted 2 of 3").see("Those in GBP are left out").text()
    assert "Coverage" not in text
    assert "louver " not in text
    page.inspect("profile-currencies")
    page.click("Count GBP instead")
    page.see("Purchases counted 1 of 3")
    assert spending() == {"USD": ("65.70", False), "GBP": ("23.10", True)}
