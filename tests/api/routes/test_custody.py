"""From no wallet to an erased one, through the API alone."""

import io
import json
import shutil
import zipfile
from pathlib import Path
from urllib.parse import urlencode

import pytest

from louver.api import limits
from louver.api.client import Client, running_daemon
from louver.errors import LouverError
from louver.vault import CHEAP_COST, Vault, backups
from louver.wallet.admin import custody
from louver.wallet.selling import overview
from tests.support.daemons import PASSPHRASE, Endpoint, Owner
from tests.support.histories import chromium_history
from tests.support.markets import open_market
from tests.support.wallets import VISITS
from tests.system.computer import free_port


def refusal(call, *arguments):
    with pytest.raises(LouverError) as caught:
        call(*arguments)
    return caught.value.code


@pytest.fixture
def market(tmp_path):
    with open_market(tmp_path) as opened:
        yield opened


def test_start_leads_to_a_new_wallet_and_can_be_run_again(tmp_path):
    owner, port = Owner(tmp_path), free_port()
    del owner.env["LOUVER_PASSPHRASE_FILE"]
    try:
        started = owner.json("start", "--port", port, "--no-login")
        assert (started["port"], started["wallet"], started["at_login"]) == (port, False, False)
        api, secret = Endpoint(owner.home, port), {"passphrase": PASSPHRASE}
        assert api.request("POST", "/v1/wallet", secret)[0] == 401
        assert api.request("POST", "/v1/wallet", secret, api.pair("relay").token)[0] == 403

        pairing = owner.home / "extension/firefox/pairing.json"
        call = Client.pair(json.loads(pairing.read_text())["code"], "a browser").call
        assert not call("GET", "/v1/wallet")["exists"]
        key = call("POST", "/v1/wallet", secret)["recovery_key"]
        assert call("GET", "/v1/profiles") == []
        assert refusal(call, "POST", "/v1/wallet", secret) == "wallet_exists"

        call("POST", "/v1/lock")
        assert "run `louver pair`" in owner.run("start", "--no-login").stdout
        assert not pairing.exists()
        call("PUT", "/v1/wallet/passphrase", {"recovery_key": key.lower(), "new": "another one"})
        assert not call("GET", "/v1/status")["locked"]
    finally:
        owner.run("stop")
    assert running_daemon(owner.home) is None
    Vault.open(owner.home, "another one").close()


def test_a_token_alone_reaches_nothing_that_needs_a_secret(market):
    wrong = {"passphrase": "a wrong guess"}
    asked = [("POST", "backup", wrong), ("POST", "export", wrong), ("POST", "erase", wrong)]
    asked += [("PUT", "passphrase", wrong | {"new": "mine"}), ("POST", "recovery-key", wrong)]
    codes = [
        refusal(market.ask, method, f"/v1/wallet/{path}", body) for method, path, body in asked
    ]
    assert codes[:3] == ["wrong_passphrase"] * 3
    assert set(codes[3:]) <= {"wrong_passphrase", "too_many_attempts"}
    assert refusal(market.ask, "POST", "/v1/wallet/erase", {"force": True}) == "bad_request"
    assert market.ask("GET", "/v1/profiles")


def test_backup_export_and_erase(market, tmp_path):
    secret, token = {"passphrase": PASSPHRASE}, market.daemon.pair().token
    market.decide(market.offer(), "accept", "confirm")
    (tmp_path / "copy").write_bytes(
        market.daemon.exchange("POST", "/v1/wallet/backup", secret, token)[1]
    )
    backups.restore(tmp_path / "restored", tmp_path / "copy", PASSPHRASE)
    _, exported = market.daemon.exchange("POST", "/v1/wallet/export", secret, token)
    assert b"github.com" in zipfile.ZipFile(io.BytesIO(exported)).read("activity.csv")

    assert refusal(market.ask, "POST", "/v1/wallet/erase", secret) == "wallet_not_empty"
    assert not market.ask("GET", "/v1/status")["locked"]
    code = market.ask("POST", "/v1/wallet/erase", secret | {"force": True})["code"]
    assert refusal(market.ask, "GET", "/v1/wallet") == "not_paired"
    assert not Client.pair(code, "again").call("GET", "/v1/wallet")["exists"]
    left = {path.name for path in market.owner.home.iterdir()}
    assert left == {"access.json", "access.lock", "daemon.json", "daemon.lock"}


def upload(market, content, token, **secrets):
    """The reply to a restore, or the code of its refusal."""
    body = json.dumps(secrets).encode() + b"\n" + content
    reply = market.daemon.request("POST", "/v1/wallet/restore", body, token)[1]
    return reply.get("error", {}).get("code", reply)


@pytest.fixture
def stranger(tmp_path):
    """The home of an empty wallet, whose passphrase is "theirs"."""
    Vault.create(tmp_path / "theirs", "theirs", cost=CHEAP_COST).close()
    return tmp_path / "theirs"


def test_a_restore_that_is_refused_changes_nothing_and_counts_guesses(market, stranger):
    token, home = market.daemon.pair().token, market.owner.home
    theirs, right = custody.backup_bytes(stranger, "theirs"), {"passphrase": PASSPHRASE}
    (stranger / "vault/keys.json").write_text('{"format": 99}')
    later = io.BytesIO()
    with zipfile.ZipFile(later, "w") as archive:
        for file in (stranger / "vault").iterdir():
            archive.write(file, file.name)
    before = set(home.iterdir()) | {home / "vault.lock"}, (home / "vault/keys.json").read_bytes()

    def send(content=theirs, secret="theirs", token=token, **more):
        return upload(market, content, token, passphrase=secret, **more)

    assert send(current=right, token=market.daemon.pair("relay").token) == "wrong_scope"
    assert send() == "wallet_exists"
    assert send(current={}) == send(force=True) == "bad_request"
    assert market.daemon.request("POST", "/v1/wallet/restore", theirs, token)[0] == 400
    too_long = {"Content-Length": str(limits.FILE_BYTES + 1)}
    assert market.daemon.request("POST", "/v1/wallet/restore", b"", token, too_long)[0] == 413
    assert send(b"", current=right) == send(theirs[:-99], current=right) == "bad_backup"
    assert send(later.getvalue(), current=right) == "vault_too_new"
    assert upload(market, theirs, token, recovery_key="A" * 32, current=right) == "no_recovery_key"
    assert send(secret="a guess", current=right) == "wrong_passphrase"
    guesses = {send(current={"passphrase": "theirs"}) for _ in range(limits.FREE_GUESSES + 2)}
    assert guesses == {"wrong_passphrase", "too_many_attempts"}
    assert (set(home.iterdir()), (home / "vault/keys.json").read_bytes()) == before
    assert market.ask("GET", "/v1/profiles")


def test_a_running_daemon_restores_over_a_wallet_a_damaged_one_and_none(market, stranger):
    token, home, right = market.daemon.pair().token, market.owner.home, {"passphrase": PASSPHRASE}
    key = custody.new_recovery_key(home, PASSPHRASE)
    mine, theirs = custody.backup_bytes(home, PASSPHRASE), custody.backup_bytes(stranger, "theirs")
    profiles = market.ask("GET", "/v1/profiles")

    aside = upload(market, theirs, token, passphrase="theirs", current=right)["replaced"]
    assert market.ask("GET", "/v1/profiles") == []
    Path(aside).rename(stranger / "moved")
    shutil.rmtree(stranger / "vault")
    (stranger / "moved").rename(stranger / "vault")
    with Vault.open(stranger, PASSPHRASE) as whole:
        assert len(overview.show_all(whole)) == len(profiles) > 0

    market.ask("POST", "/v1/lock")
    (home / "vault/vault.db").write_bytes(b"damaged")
    assert upload(market, mine, token, recovery_key=key, current={"passphrase": "theirs"})[
        "replaced"
    ]
    assert market.ask("GET", "/v1/profiles") == profiles

    (left := home / ".backup.a1b2c3d4").mkdir()
    (left / "backup").write_bytes(mine)
    code = market.ask("POST", "/v1/wallet/erase", right | {"force": True})["code"]
    assert (list(home.glob("vault*")), left.exists()) == ([], False)
    client = Client.pair(code, "again")
    assert upload(market, mine, client.token, **right) == {"replaced": None}
    assert client.call("GET", "/v1/profiles") == profiles


def test_a_locked_wallet_says_that_a_release_waits(market):
    offer = market.offer()
    market.decide(offer, "accept", "confirm")
    assert "A buyer waits" in market.owner.run("lock").stderr
    assert market.ask("GET", "/v1/wallet")["undelivered"] == {"accepted": 0, "paid": 1}
    market.owner.run("unlock")
    market.collect(offer)
    assert "A buyer waits" not in market.owner.run("lock").stderr


def test_an_upload_is_previewed_corrected_and_imported(market, tmp_path):
    token = market.daemon.pair().token

    def send(step, content, **query):
        path = f"/v1/imports/{step}?{urlencode({'file': 'mine.csv'} | query)}"
        return market.daemon.request("POST", path, content, token)[1]

    statement = b"Date,Description,Amount\n2026-01-20,IKEA,-80.00\n2026-01-21,Salary,900.00\n"
    assert send("preview", statement)["spent_by_currency"] == {"XXX": "80.00"}
    assert len(market.ask("GET", "/v1/profiles")) == 1
    imported = send("upload", statement, options='{"currency": "EUR"}')
    assert (imported["added"], imported["file"]["spent_by_currency"]) == (1, {"EUR": "80.00"})
    assert send("preview", statement, options="{")["error"]["code"] == "bad_request"
    history = chromium_history(tmp_path / "again", VISITS).read_bytes()
    assert send("upload", history, file="History")["repeated"] == sum(VISITS.values())
    assert market.ask("GET", "/v1/profiles/spending/months")["months"][0]["month"] == "2026-01"


def test_a_practice_sale_stores_nothing(market):
    database = market.owner.home / "vault/vault.db"
    before = database.read_bytes()
    practice = market.ask("POST", "/v1/profiles/browsing/practice")
    assert practice["received"] == {"tech": 0.46, "news": 0.3, "others": 0.24}
    assert practice["detail"]["quote"]["summary"].startswith("They learn: tech 46%, news 30%.")
    assert database.read_bytes() == before
