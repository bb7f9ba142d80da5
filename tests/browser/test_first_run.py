"""From `louver start` to a practice sale, in a new browser that loads the copy that it wrote."""

import json
import shutil
import sys
from pathlib import Path

import pytest

from louver.api.client import Client, running_daemon
from louver.extension import BROWSERS
from louver.vault import Vault, slots
from tests.browser.harness.browser import chromium_only, install
from tests.browser.harness.history import MONTHS, half_year
from tests.browser.harness.page import until
from tests.support.daemons import PASSPHRASE, Owner
from tests.support.histories import firefox_history
from tests.system.computer import free_port

linux_only = pytest.mark.skipif(sys.platform != "linux", reason="The histories lie as on Linux.")

# The heading of the screen, its empty fields, and the button that it puts forward.
ASKED = """
    const screen = document.querySelector("dialog") ?? document;
    const shown = (kind) => [...screen.querySelectorAll(kind)].filter((e) => e.checkVisibility());
    const [[heading], [button]] = [shown("h1, h2"), shown("button.primary")];
    const empty = shown("input, textarea").filter((field) => !field.value);
    const labels = empty.map((field) => field.labels[0].innerText);
    return heading && button && [heading.innerText, labels, button.innerText];
"""
# A quick import would be over between two looks.
KEEP_PROGRESS = """
    window.told = "";
    new MutationObserver(() => (window.told += document.querySelector(".progress")?.innerText))
        .observe(document.body, { subtree: true, childList: true });
"""


@pytest.fixture
def owner(tmp_path):
    """A person with a home folder of their own, and no wallet."""
    person, user = Owner(tmp_path), tmp_path / "user"
    del person.env["LOUVER_PASSPHRASE_FILE"]
    person.env |= {"HOME": str(user), "XDG_CONFIG_HOME": "", "CHROME_CONFIG_HOME": ""}
    yield person
    person.run("stop")


@linux_only
@chromium_only
def test_whoever_follows_the_screens_accepts_a_practice_offer_in_eight_steps(unpaired, owner):
    """This person answers whatever screen comes next, so the product sets the count."""

    def next_screen():
        page = (unpaired.showing("practice=") or [dashboard])[0]
        asked = page.run(ASKED)
        return asked and asked[0] not in ("Home", *screens) and (page, *asked)

    half_year(Path(owner.env["HOME"], ".config/chromium/Default/History"))
    started = owner.json("start", "--port", free_port(), "--no-login")
    pairing = Path(
        shutil.copy(f"{started['folders']['chromium']}/pairing.json", unpaired.folder / "extension")
    )
    try:
        dashboard, screens, typed, button = unpaired.page("dashboard"), [], [], ""
        while not button.startswith("Accept"):
            page, heading, fields, button = until(next_screen, f"a screen after {screens}")
            page.front()
            for field in fields:
                page.fill(field, PASSPHRASE)
            page.click(button)
            screens.append(heading)
            typed += fields
        page.see("Pretend that it pays")
    finally:
        pairing.unlink()
    assert len(["louver start", "load the extension", *screens]) <= 8, screens
    assert typed == ["Passphrase", "Type it again"]


@pytest.fixture
def daemon_runs(owner):
    """For `louver start` to find. The imports of a daemon that a test has started begin sooner."""
    with owner.serve("--locked", "--home", owner.home):
        yield


@linux_only
@pytest.mark.usefixtures("daemon_runs")
@pytest.mark.parametrize("kind", BROWSERS)
def test_from_a_new_browser_past_every_mistake_to_a_practice_sale(kind, owner, tmp_path):
    user = Path(owner.env["HOME"])
    (damaged := user / ".config/vivaldi/Default/History").parent.mkdir(parents=True)
    damaged.write_bytes(b"SQLite format 3\0" + bytes(200))
    firefox_history(user / ".mozilla/firefox/a.main/places.sqlite", {"https://espn.com/": 12})
    half_year(user / ".config/chromium/Default/History")  # The last one used is ticked.
    started = owner.json("start", "--no-login")
    ask = running_daemon(owner.home).call

    def look(name):
        page.inspect(f"first-{name}")
        assert kind == "chromium" or page.violations() == [], name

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
        page.click("Create my wallet")

        key = page.see("Save your recovery key").text(".code code")
        look("recovery")
        page.click("I have saved it")

        page.see("Bring in your history").close()
        page = browser.page("popup").see("Finish setting up")
        page = browser.page("dashboard").see("Bring in your history")
        look("history")
        page.click("Firefox")
        page.click("Vivaldi")
        page.run(KEEP_PROGRESS)
        page.click("Import and continue")
        page.wait("return window.told.includes('Reading ')")
        page.see("not imported").see("12 visits")
        page.wait("return !document.querySelector('progress')")
        look("history-failed")
        page.click("Continue")

        page.see("This is your profile").see("The largest parts of your browsing are tech")
        look("profile")
        page.click("Continue")

        page.see("Choose how to be paid").click("A transfer or a voucher")
        page.click("Try a practice offer")
        page.see("“How to pay you” is empty")
        page.fill("How to pay you", "A voucher")
        look("payment")
        page.click("Try a practice offer")

        home, page = page, browser.find("practice=browsing").see("They learn")
        page.front()
        page.click("Accept")
        page.click("Pretend that it pays")
        page.see("The buyer would have received")
        home.see("Home", "h1").see("Few buyers exist yet").reload()
        home.see("No buyer has any of your shares")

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
