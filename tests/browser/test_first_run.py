"""From `louver start` to a practice sale, in a new browser that loads the copy that it wrote."""

import json
import sys
from pathlib import Path

import pytest

from louver.api.client import Client, running_daemon
from louver.extension import BROWSERS
from louver.vault import Vault, slots
from tests.browser.harness.browser import chromium_only, install
from tests.browser.harness.history import MONTHS, half_year
from tests.support.daemons import PASSPHRASE, Owner
from tests.support.histories import firefox_history
from tests.system.computer import free_port


@pytest.fixture
def owner(tmp_path):
    """A person with three browser profiles, of which one is damaged, and no wallet."""
    person, user = Owner(tmp_path), tmp_path / "user"
    del person.env["LOUVER_PASSPHRASE_FILE"]
    person.env |= {"HOME": str(user), "XDG_CONFIG_HOME": "", "CHROME_CONFIG_HOME": ""}
    (damaged := user / ".config/vivaldi/Default/History").parent.mkdir(parents=True)
    damaged.write_bytes(b"SQLite format 3\0" + bytes(200))
    firefox_history(user / ".mozilla/firefox/a.main/places.sqlite", {"https://espn.com/": 12})
    half_year(user / ".config/chromium/Default/History")
    yield person
    person.run("stop")


@pytest.mark.skipif(sys.platform != "linux", reason="It puts the histories where Linux has them.")
@pytest.mark.parametrize("kind", BROWSERS)
def test_eight_steps_from_one_command_to_a_practice_sale(kind, owner, tmp_path):
    steps = ["louver start"]
    started = owner.json("start", "--port", free_port(), "--no-login")
    ask = running_daemon(owner.home).call

    def look(name):
        page.inspect(f"first-{name}")
        assert kind == "chromium" or page.violations() == [], name

    def step(button):
        page.click(button)
        steps.append(button)

    steps.append("load the extension")
    with install(kind, tmp_path / "browser", Path(started["folders"][kind])) as browser:
        page = browser.find("/pages/dashboard/").see("Choose a passphrase")
        page.front()
        for field in "Passphrase", "Type it again":
            page.fill(field, "Password2026!")
        page.see("Weak: it could be guessed").click("Create my wallet")
        page.see("That passphrase is weak").see("Use it although it is weak")
        look("weak")
        page.fill("Passphrase", PASSPHRASE)
        page.see("Long enough").click("Create my wallet")
        page.see("The two passphrases differ")
        assert not Vault.exists(owner.home)
        page.fill("Type it again", PASSPHRASE)
        step("Create my wallet")

        key = page.see("Save your recovery key").text(".code code")
        look("recovery")
        step("I have saved it")

        page.see("Bring in your history").close()
        page = browser.page("popup").see("Finish setting up")
        page = browser.page("dashboard").see("Bring in your history")
        look("history")
        page.click("Firefox")
        page.click("Vivaldi")
        page.click("Import and continue")
        page.see("Reading ", ".progress").see("not imported").see("12 visits")
        page.wait("return !document.querySelector('progress')")
        look("history-failed")
        step("Continue")

        page.see("This is your profile").see("The largest parts of your browsing are tech")
        look("profile")
        step("Continue")

        page.see("Choose how to be paid").click("A transfer or a voucher")
        page.click("Try a practice offer")
        page.see("“How to pay you” is empty")
        page.fill("How to pay you", "A voucher")
        look("payment")
        step("Try a practice offer")

        home, page = page, browser.find("practice=browsing").see("They learn")
        page.front()
        step("Accept")
        page.click("Pretend that it pays")
        page.see("The buyer would have received")
        assert len(steps) <= 8
        home.see("Home", "h1").see("Few buyers exist yet").reload()
        home.see("No buyer has anything of yours")

    assert ask("GET", "/v1/payment") == {"enabled": True, "instructions": "A voucher"}
    assert ask("GET", "/v1/ledger") == ask("GET", "/v1/offers") == []
    assert ask("GET", "/v1/profiles/browsing")["current"]
    sources = {(source["events"], source["followed"]) for source in ask("GET", "/v1/sources")}
    assert sources == {(sum(map(sum, MONTHS.values())), True), (12, True)}
    Vault.open(owner.home, slots.from_paper(key), "recovery").close()


@chromium_only
def test_a_used_code_is_tried_once_and_a_new_one_pairs_the_open_page(unpaired, wallet):
    def write(code):
        (unpaired.folder / "extension/pairing.json").write_text(json.dumps({"code": code}))

    used, fresh = wallet.pairing_code(), wallet.pairing_code()
    Client.pair(used, "another browser")
    write(used)
    try:
        page = unpaired.page("dashboard").see("Pair with your wallet")
        page.inspect("unpaired")
        # Five wrong guesses would use up the fresh code.
        for _ in range(5):
            page.reload()
            page.see("Pair with your wallet")
        write(fresh)
        page.see("Home", "h1")
    finally:
        (unpaired.folder / "extension/pairing.json").unlink()


@chromium_only
def test_a_first_run_with_a_file_and_ecash(browser, wallet, mint, nutshell):
    wallet.ask("DELETE", "/v1/profiles/sample")
    browser.backstage.run("await window.backstage.save('first-run', 'history')")
    page = browser.page("dashboard").see("No browser history was found").see("Skip for now")
    page.drop_file("bank.csv", "Date,Payee,Amount\n2026-05-17,Lidl,-23.10\n")
    page.click("Import")
    page.see("So far: 1 entry in spending").click("Continue")
    page.see("The largest part of your spending is food").see("too little data").click("Continue")
    page.click("Ecash")
    page.fill("The address of a Cashu mint", mint.url)
    page.click("Finish without practice")
    page.see("Home", "h1")
    assert [each["url"] for each in wallet.ask("GET", "/v1/ecash/mints")] == [mint.url]
    assert browser.showing("practice=") == []
