"""The command line, as its owner uses it."""

import json
import subprocess
import sys

import pytest

from louver.vault import Vault
from louver.wallet.profiles import by_hand
from tests.support.brokers import RogueBroker
from tests.support.daemons import PASSPHRASE, Owner
from tests.support.histories import chromium_history
from tests.support.wallets import PAPER, VISITS, Buyer

# A broker in a process of its own, which has a relay token and nothing else.
BROKER = """
import json, sys
from urllib.request import ProxyHandler, Request, build_opener
from louver_protocol import Broker

port, token = sys.argv[1:]
broker = Broker.create("https://broker.example", "Example Research")

def send(message, **fields):
    body = json.dumps({"origin": broker.origin, **fields}).encode()
    url = f"http://127.0.0.1:{port}/v1/relay/{message}"
    request = Request(url, body, {"Authorization": f"Bearer {token}"})
    return json.load(build_opener(ProxyHandler({})).open(request))

card = send("card")
signed = broker.sign_offer(card, 750, purpose="Statistics", retention_days=7)
offer = send("offer", offer=signed)["offer"]
print(offer, flush=True)
input()
print(broker.open_release(send("release", offer=offer), card=card, offer=signed).apparent)
assert "louver" not in sys.modules
"""


@pytest.fixture
def owner(tmp_path):
    return Owner(tmp_path).init()


@pytest.fixture(params=["own history", "public sample"])
def history(request, tmp_path):
    if request.param == "own history":
        return chromium_history(tmp_path / "History", VISITS)
    return request.getfixturevalue("shared") / "samples/history/chromium_hindsight_v60.sqlite"


def test_a_broker_in_another_process_opens_what_was_quoted(owner, history):
    assert owner.json("import", history)["added"] > 0
    owner.run("rates", "set", "browsing", "social=2.50", "news=never", "--total", "10")
    owner.run("sites", "allow", "broker.example")
    quote = owner.json("quote", "browsing", "7.50")
    with owner.serve() as daemon:
        command = [sys.executable, "-c", BROKER, str(daemon.port), daemon.pair("relay").token]
        pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "text": True}
        with subprocess.Popen(command, **pipes) as broker:
            offer = broker.stdout.readline().strip()
            assert owner.json("status")["inbox"] == 1
            owner.run("offers", "accept", offer[:8])
            owner.run("offers", "confirm", offer[:8])
            opened = json.loads(broker.communicate("\n")[0])
    assert broker.returncode == 0
    assert opened == quote["released"]
    [sale] = owner.json("ledger")["sales"]
    assert (sale["received"], sale["collected"], sale["quote"]["released"]) == (750, True, opened)


def test_a_sale_by_files_shows_the_brokers_words_as_text(owner, tmp_path):
    (tmp_path / "paper.json").write_text(json.dumps(PAPER), encoding="utf-16")
    owner.run("profile", "set", "paper", tmp_path / "paper.json")
    owner.run("rates", "set", "paper", "health=40.40", "others=4.40", "religion=55.20")
    assert "Warning" in owner.run("risk", "paper", "sed").stderr
    broker = RogueBroker(name="[bold]Acme\x1b[2J\u202e")
    refused = owner.run("exchange", "card", broker.origin, check=False)
    assert (refused.returncode, refused.stdout) == (1, "")
    assert "louver sites allow" in refused.stderr

    owner.run("sites", "allow", broker.origin)
    card = owner.json("exchange", "card", broker.origin)
    signed = broker.offer(card, amount=8974, purpose="Ads\nState    paid")
    offer = json.loads(owner.run("exchange", "offer", broker.origin, "-", input=signed).stdout)
    shown = owner.run("offers", "show", offer["offer"]).stdout
    assert r"[bold]Acme\x1b[2J\u202e" in shown
    assert r"Ads\nState    paid" in shown
    assert "Known: health 62%, others 27%, religion 11%" in shown

    owner.run("offers", "accept", offer["offer"])
    assert "not_paid" in owner.run("exchange", "release", offer["offer"], check=False).stderr
    owner.run("offers", "confirm", offer["offer"])
    release = owner.json("exchange", "release", offer["offer"])
    bought = broker.open_release(release, card=card, offer=signed)
    assert bought.apparent == pytest.approx([548_000, 342_000, 110_000], abs=100)
    assert "89.74 USD" in owner.run("ledger").stdout


def test_rules_and_blocking_say_what_they_do_and_the_ledger_shows_how_offers_ended(owner):
    def words(*arguments):
        result = owner.run(*arguments)
        return " ".join((result.stdout + result.stderr).split())

    with Vault.open(owner.home, PASSPHRASE) as vault:
        by_hand.set_by_hand(vault, "paper", by_hand.ByHand(**PAPER))
        buyer = Buyer(vault)
        countered = buyer.offer(1)
    added = words("rules", "accept", "paper", "--site", buyer.origin, "--least", 1, "--most", 99)
    assert "99.00 USD: They learn: health 62%" in added
    assert "Warning: It accepts nothing while you have no way to be paid." in added
    assert "no way to be paid" in words("rules", "list")
    owner.run("payment", "--instructions", "A voucher")
    with Vault.open(owner.home, PASSPHRASE) as buyer.vault:
        stopped = buyer.offer(100)
    owner.run("offers", "decline", countered, "--counter", "5")
    assert "accepted, unpaid sales are stopped" in words("sites", "block", buyer.origin)

    unpaid, others = words("ledger").split("Accepted, but not paid:")[1].split("Other offers:")
    assert "declined (accepted by rule 1, blocked)" in unpaid
    assert "declined (you asked 5.00 USD)" in others
    assert f"--before {stopped[:8]}" in words("offers", "list", "--all", "--limit", 1)
    assert [one["id"] for one in owner.json("offers", "list", "--before", stopped)] == [countered]


def test_the_demo_completes_a_sale_and_leaves_nothing(tmp_path):
    owner = Owner(tmp_path)
    (scratch := tmp_path / "tmp").mkdir()
    owner.env["TMPDIR"] = str(scratch)
    assert "Sale complete" in owner.run("demo", "--yes").stdout
    assert not owner.home.exists()
    assert list(scratch.iterdir()) == []
