import csv
import io
import json
import stat
import zipfile

import pytest

from louver.vault import Vault, backups, slots
from louver.wallet.admin import custody, undelivered
from louver.wallet.imports import upgrades
from louver.wallet.selling import decisions, knowledge, ledger, overview
from tests.support.daemons import PASSPHRASE, Owner
from tests.support.tills import Till
from tests.support.wallets import VISITS, Buyer, import_visits
from tests.vault.helpers import contents, refused

FORMULA = '=HYPERLINK("https://broker.example")'


@pytest.fixture
def owner(tmp_path):
    """The owner of a wallet with a profile and one finished sale."""
    owner = Owner(tmp_path / "first").init()
    with Vault.open(owner.home, PASSPHRASE) as vault:
        import_visits(vault, tmp_path / "History", VISITS)
        buyer = Buyer(vault, "https://first.example")
        offer = buyer.offer(250, name=FORMULA, purpose="Counting;=1+1\n@SUM(A1)")
        decisions.accept(vault, offer)
        decisions.confirm_payment(vault, offer)
        owner.released = buyer.collect(offer)
    return owner


@pytest.fixture
def backup(owner, tmp_path):
    custody.back_up(owner.home, PASSPHRASE, tmp_path / "backup")
    return tmp_path / "backup"


def state(home):
    with Vault.open(home, PASSPHRASE) as vault:
        return overview.show_all(vault), ledger.entries(vault), vault.secret("broker")


def test_a_backup_of_a_running_wallet_restores_whole_on_another_computer(owner, tmp_path):
    file = tmp_path / "backup"
    with owner.serve():
        owner.run("backup", file)
    assert stat.S_IMODE(file.stat().st_mode) == 0o600
    assert not any(word in file.read_bytes() for word in (b"github", b"travel", b"SQLite format"))
    assert not list(tmp_path.glob(".backup*"))
    other = Owner(tmp_path / "second")
    assert "recover --check" in other.run("restore", file).stderr
    assert state(other.home) == state(owner.home)


def test_a_backup_never_overwrites_and_names_a_bad_place(owner, backup):
    with refused("file_exists"):
        custody.back_up(owner.home, PASSPHRASE, backup)
    with refused("cannot_write"):
        custody.back_up(owner.home, PASSPHRASE, backup.with_name("missing") / "backup")


def test_a_backup_opens_with_the_recovery_key_and_never_with_the_keyring(owner, tmp_path):
    key = slots.add_random(owner.home, PASSPHRASE, "recovery")
    slots.add_random(owner.home, PASSPHRASE, "keyring")
    custody.back_up(owner.home, PASSPHRASE, tmp_path / "backup")
    backups.restore(tmp_path / "new", tmp_path / "backup", key, "recovery")
    assert slots.kinds(tmp_path / "new") == {"passphrase", "recovery"}


def test_restoring_over_a_wallet_needs_consent_and_no_daemon_and_keeps_the_old_one(owner, backup):
    with Vault.open(owner.home, PASSPHRASE) as vault:  # Or the daemon would change the vault.
        upgrades.place_again(vault)
        knowledge.accounts_of(vault, None)
    before = contents(owner.home / "vault")
    assert "--replace" in owner.run("restore", backup, check=False).stderr
    with owner.serve(), refused("daemon_running"):
        custody.restore(owner.home, backup, PASSPHRASE, "passphrase", replace=True)
    aside = owner.home / owner.json("restore", backup, "--replace")["replaced"]
    assert {path.name: data for path, data in before.items()} == {
        path.name: data for path, data in contents(aside).items()
    }


def test_a_restore_warns_of_unfinished_sales_and_needs_no_whole_key_file(owner, backup):
    vault = Vault.open(owner.home, PASSPHRASE)
    decisions.accept(vault, Buyer(vault, "https://second.example").offer(250))
    undelivered.note_and_close(vault, owner.home)
    (owner.home / "vault" / "keys.json").write_text("damaged")
    assert "1 accepted and not paid" in owner.run("restore", backup, "--replace").stderr
    Vault.open(owner.home, PASSPHRASE).close()


def rewritten(content, change, compression=zipfile.ZIP_STORED):
    packed = io.BytesIO()
    with (
        zipfile.ZipFile(io.BytesIO(content)) as old,
        zipfile.ZipFile(packed, "w", compression) as new,
    ):
        new.writestr("keys.json", old.read("keys.json"))
        new.writestr("vault.db", change(old.read("vault.db")))
    return packed.getvalue()


@pytest.mark.parametrize(
    "spoil",
    [
        lambda content: b"",
        lambda content: content[: len(content) // 2],
        lambda content: content[:9000] + b"altered" + content[9007:],
        lambda content: content.replace(b"vault.db", b"other.db"),
        lambda content: rewritten(content, lambda db: db[:-4096]),
        lambda content: rewritten(content, lambda db: db, zipfile.ZIP_DEFLATED),
    ],
)
def test_a_damaged_backup_replaces_nothing(owner, backup, spoil):
    before = contents(owner.home)
    backup.write_bytes(spoil(backup.read_bytes()))
    with refused("bad_backup"):
        backups.restore(owner.home, backup, PASSPHRASE, replace=True)
    assert contents(owner.home) == before


@pytest.mark.ecash
def test_ecash_is_in_a_backup_but_not_in_an_export_and_stops_an_erase(owner, mint, tmp_path):
    with Vault.open(owner.home, PASSPHRASE) as vault:
        till = Till(vault, mint).earn(300)
        with vault.read() as db:
            coins = till.purse.coins(db)
    owner.run("export", tmp_path / "export")
    exported = b"".join(contents(tmp_path / "export").values())
    assert not any(coin.secret.encode() in exported for coin in coins)
    assert "3.00 USD in ecash" in owner.run("erase", "--yes", check=False).stderr
    owner.run("backup", tmp_path / "backup")
    owner.run("erase", "--yes", "--force")
    owner.run("restore", tmp_path / "backup")
    mint.down = True
    assert "may count coins that have been spent" in owner.run("ecash", "balance").stderr
    assert "--unchecked" in owner.run("ecash", "withdraw", "all", check=False).stderr
    taken = owner.run("ecash", "withdraw", "3.00", "--unchecked")
    assert "may be worthless" in taken.stderr
    mint.down = False
    assert "tokens that nobody has redeemed" in owner.run("erase", "--yes", check=False).stderr
    assert mint.nutshell.redeem(taken.stdout.strip()) == 300


def test_an_export_holds_everything_and_no_formula(owner, tmp_path):
    folder = tmp_path / "export"
    owner.run("export", folder)
    assert stat.S_IMODE(folder.stat().st_mode) == 0o700
    with (folder / "ledger.csv").open(encoding="utf-8-sig", newline="") as file:
        (sale,) = csv.DictReader(file)
    assert (sale["name"], sale["purpose"]) == (f"'{FORMULA}", "Counting;'=1+1 @SUM(A1)")
    assert (sale["received"], sale["currency"]) == ("2.50", "USD")
    released = dict(pair.split(": ") for pair in sale["released_ppm"].split(", "))
    assert list(map(int, released.values())) == owner.released.apparent
    with (folder / "activity.csv").open(encoding="utf-8-sig", newline="") as file:
        assert sum(int(row["count"]) for row in csv.DictReader(file)) == sum(VISITS.values())
    tables = json.loads((folder / "wallet.json").read_text())["tables"]
    assert {item["name"]: item["events"] for item in tables["items"]}["github.com"] == 47
    assert "vault" not in tables
    assert json.loads((folder / "profiles.json").read_text())[0]["name"] == "browsing"
    assert "file_exists" in owner.run("export", folder, check=False).stderr


def test_erase_asks_first_and_then_leaves_only_what_is_not_louvers(owner, backup):
    custody.restore(owner.home, backup, PASSPHRASE, "passphrase", replace=True)
    owner.run("extension")
    (owner.home / "notes.txt").write_text("mine")
    with owner.serve():
        assert "daemon_running" in owner.run("erase", "--yes", check=False).stderr
    assert "not_confirmed" in owner.run("erase", check=False).stderr
    assert Vault.exists(owner.home)
    owner.run("erase", "--yes")
    assert [path.name for path in owner.home.iterdir()] == ["notes.txt"]


def test_erase_stops_for_a_release_that_is_owed(owner):
    with Vault.open(owner.home, PASSPHRASE) as vault:
        offer = Buyer(vault, "https://other.example").offer()
        decisions.accept(vault, offer)
        decisions.confirm_payment(vault, offer)
    assert "not been collected (1)" in owner.run("erase", "--yes", check=False).stderr
    del owner.env["LOUVER_PASSPHRASE_FILE"]
    owner.run("erase", "--yes", "--force")
    assert not owner.home.exists()
