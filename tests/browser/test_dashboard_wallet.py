"""The recovery key, the passphrase, a backup, an export and erasing, all without a terminal."""

import io
import shutil
import zipfile

import pytest

from louver.vault import Vault, backups, slots
from louver.wallet.admin import custody
from tests.browser.harness.browser import chromium_only
from tests.support.mints import cut

SECOND, THIRD = "a second and longer passphrase", "the third of three passphrases"


def choose(page, passphrase):
    page.fill("New passphrase", passphrase)
    page.fill("Type it again", passphrase)
    page.press("Enter")


def answer(page, passphrase, label="Passphrase"):
    page.fill(label, passphrase)
    page.press("Enter")


def test_an_export_is_downloaded(browser, wallet):
    page = browser.page("dashboard", "#wallet")
    page.click("Export")
    answer(page.see("The file is not encrypted"), wallet.owner.passphrase)
    with zipfile.ZipFile(io.BytesIO(browser.take_download())) as export:
        assert any(b"sample" in export.read(name) for name in export.namelist())


@chromium_only
def test_keeping_a_wallet_safe_and_erasing_it(browser, wallet, tmp_path):
    home = wallet.owner.home
    page = browser.page("dashboard", "#wallet").see("none yet")
    page.click("Make a key")
    answer(page, "not it")
    page.see("passphrase", "dialog [role=alert]")
    answer(page, wallet.owner.passphrase)
    key = page.see("Your recovery key").text(".code code")
    page.inspect("wallet-key")
    page.click("I have saved it")

    page.see("Your recovery key is ready").click("Change the passphrase")
    page.fill("Current passphrase", wallet.owner.passphrase)
    page.inspect("wallet-passphrase")
    choose(page, SECOND)
    page.see("The passphrase is changed").click("Save a backup")
    answer(page, SECOND)
    (tmp_path / "backup").write_bytes(browser.take_download())
    backups.restore(tmp_path / "restored", tmp_path / "backup", SECOND, "passphrase", replace=False)
    assert Vault.exists(tmp_path / "restored")
    page.see("The backup is in your downloads")

    market = wallet.market()
    market.decide(market.offer(), "accept", "confirm")
    page.click("Lock")
    page.see("Your wallet is locked").see("has paid").click("Forgot your passphrase?")
    page.inspect("locked-recovering")
    page.fill("Recovery key", key.lower())
    choose(page, THIRD)

    page.click("Erase")
    answer(page, THIRD)
    assert "--force" not in page.see("Erasing would lose", "dialog [role=alert]").text()
    page.inspect("wallet-erase")
    page.click("Erase it anyway")
    page.click("Use the recovery key instead")
    answer(page, key, "Recovery key")
    page.see("Choose a passphrase")
    assert not Vault.exists(home)
    browser.page("popup").see("You have no wallet yet").audit("no-wallet")

    # A first run that is closed before its key is saved offers another.
    page.front()
    page.fill("Passphrase", SECOND)
    answer(page, SECOND, "Type it again")
    page.see("It is shown only now").reload()
    page.see("Your key cannot be shown a second time").inspect("first-recovery-again")
    answer(page, SECOND)
    key = page.see("It is shown only now").text(".code code")
    Vault.open(home, slots.from_paper(key), "recovery").close()
    page.click("I have saved it")
    page.see("Bring in your history")


@chromium_only
@pytest.mark.ecash
def test_restoring_and_erasing_neither_make_up_nor_lose_money(browser, wallet, mint, tmp_path):
    home, secret, backup = wallet.owner.home, wallet.owner.passphrase, tmp_path / "backup"
    wallet.ask("POST", "/v1/ecash/mints", {"url": mint.url})
    market = wallet.market()
    market.decide(offer := market.offer(800), "accept")
    market.relay("pay", offer=offer, token=mint.token(801))
    market.collect(offer)
    key = custody.new_recovery_key(home, secret)
    custody.back_up(home, secret, backup)
    mint.nutshell.redeem(
        wallet.ask("POST", "/v1/ecash/withdrawals/token", {"amount": 512})["token"]
    )

    market.decide(market.offer(800), "accept")
    mint.down = True
    page = browser.page("dashboard", "#wallet")
    page.click("Restore a backup")
    page.see("1 accepted and not paid")
    page.see("Nothing is merged or deleted").pick_file(backup)
    page.fill("The backup's passphrase", "not it")
    answer(page, secret, "This wallet's passphrase")
    page.see("That passphrase does not open the backup").inspect("wallet-restore")
    answer(page, secret, "The backup's passphrase")
    page.see("vault.replaced-").click("Continue")
    shutil.rmtree(next(home.glob("vault.replaced-*")))  # Its unfinished sale would stop the erase.
    page.click("Home")
    page.see("not checked with the mints yet").click("Open Money")
    page.see("$8.00", ".balance").see("may count coins that have been spent")
    page.click("Withdraw as a token")
    page.click("Withdraw")
    page.see("Take the token anyway").inspect("money-unchecked")
    page.click("Cancel")

    mint.down = False
    mint.awake.clear()
    try:
        page.click("Check with the mints")
        page.see("Checking with the mints").reload()
        page.see("Checking with the mints")
    finally:
        mint.awake.set()
    assert "not checked" not in page.see("$2.88", ".balance").text()

    mint.always["/v1/swap"] = cut
    page.click("Withdraw as a token")
    answer(page, "0.01", "Amount in USD")
    page.see("is in a withdrawal that the mint has not settled").click("Cancel")
    mint.always.clear()
    wallet.ask("POST", "/v1/ecash/recover", {})
    token = wallet.ask("POST", "/v1/ecash/withdrawals/token", {"amount": None})["token"]

    page.click("Wallet")
    page.click("Erase")
    answer(page, secret)
    page.see("tokens that nobody has redeemed").see("Copy token").inspect("wallet-erase-token")
    assert page.run("return document.querySelector('[name=token]').value") == token
    mint.nutshell.redeem(token)
    page.click("Erase for good")

    page.see("Choose a passphrase").click("I have a backup")
    page.see("Backup file").pick_file(backup)
    page.click("Use the recovery key instead")
    page.fill("The backup's recovery key", key)
    page.inspect("first-restore")
    choose(page, SECOND)
    page.see("Your backup is restored").click("Continue")
    page.see("Keep it safe").click("Lock")
    page.see("Your wallet is locked").click("Restore a backup")
    page.see("This wallet's passphrase").click("Cancel")
    Vault.open(home, SECOND).close()
    (home / "vault" / "keys.json").write_text("damaged")
    page.click("Restore a backup")
    page.see("louver restore --replace").inspect("restore-damaged")


@chromium_only
def test_weak_passphrases_are_recognised(running):
    weak = ["", "tr0ub4dor&3", "a" * 40, "hello" * 6, "1234567890123456789012", "4829 1057 3364"]
    weak += ["Password2026!Louver", "qwertyuiopasdfghjkl", "abcdefghijklmnopqrstuvwxyz"]
    fair = [SECOND, "correct horse battery staple", "x7#Kp2!vRq9&mZ4w", "лиса окно река сапог"]
    found = running.backstage.run("return args.filter(window.backstage.isWeak)", *weak, *fair)
    assert found == weak
