"""The two example brokers and the command line, against the real daemon and a real mint."""

import json
import os
import subprocess
import sys

import pytest
from click.testing import CliRunner
from msgspec import to_builtins

from louver.vault import Vault
from louver.wallet.ecash import mints
from louver.wallet.pricing import quotes
from louver.wallet.profiles import by_hand
from louver_protocol._cli import main
from tests.protocol.publish import FOLDER
from tests.support.daemons import PASSPHRASE, PATIENCE, Owner, wait_for
from tests.support.manuals import blocks, run_shell
from tests.support.markets import open_market
from tests.support.wallets import PAPER

EXAMPLES = FOLDER / "examples"
OPEN_VECTORS = """
import { readFileSync } from "node:fs";
import { hpke, openRelease, sharesOf, verifyAcceptance } from "./broker.mjs";
const { broker, card, offer, cases, statuses = [] } = JSON.parse(readFileSync(process.argv[1]));
const secret = Uint8Array.from(Buffer.from(broker.encryption_secret, "base64url"));
const key = await hpke.kem.deserializePrivateKey(secret);
const shares = ({ release, shares }) => openRelease(key, card, offer, release).then(shares ? sharesOf : (p) => p.apparent, () => null);
const due = ({ status }) => verifyAcceptance(card, offer, status).catch(() => null);
console.log(JSON.stringify(await Promise.all([...cases.map(shares), ...statuses.map(due)])));
"""  # noqa: E501


@pytest.fixture
def node():
    if not any((folder / "node_modules/jose").exists() for folder in (EXAMPLES, FOLDER.parent)):
        missing = "The JavaScript broker needs Node.js and `npm install`."
        pytest.fail(missing) if os.environ.get("CI") else pytest.skip(missing)
    return "node"


@pytest.mark.ecash
@pytest.mark.parametrize("example", ["buy.py", "buy.mjs"])
def test_an_example_pays_in_ecash_and_opens_what_was_quoted(example, mint, tmp_path, request):
    program = sys.executable if example == "buy.py" else request.getfixturevalue("node")
    with open_market(tmp_path) as market:
        market.ask("POST", "/v1/ecash/mints", {"url": mint.url})
        settings = {
            "LOUVER_URL": f"http://127.0.0.1:{market.daemon.port}",
            "LOUVER_TOKEN": market.relay_token,
            "CASHU_TOKEN": mint.token(101),
        }
        command = [program, EXAMPLES / example]
        with subprocess.Popen(command, env=os.environ | settings, stdout=subprocess.PIPE) as buyer:
            try:
                (offer,) = wait_for(lambda: market.ask("GET", "/v1/inbox")["offers"])
                market.decide(offer["id"], "accept")
                bought = json.loads(buyer.communicate(timeout=PATIENCE)[0])
            finally:
                buyer.kill()
        assert bought == {"travel": 0.19, "food": 0, "others": 0.81}
        assert [sale["method"] for sale in market.ask("GET", "/v1/ledger")] == ["cashu"]


@pytest.mark.parametrize("name", ["releases", "named", "empty"])
def test_the_javascript_broker_agrees_with_the_vectors(node, name):
    path = FOLDER / f"vectors/{name}.json"
    command = [node, "--input-type=module", "--eval", OPEN_VECTORS, path]
    opened = json.loads(subprocess.check_output(command, cwd=EXAMPLES, timeout=PATIENCE))
    vectors = json.loads(path.read_text())
    assert opened == [
        *(c["profile"] and c.get("shares", c["profile"]["apparent"]) for c in vectors["cases"]),
        *(case["acceptance"] for case in vectors.get("statuses", [])),
    ]


def test_the_command_line_says_that_a_release_is_empty(tmp_path, monkeypatch):
    vectors = json.loads((FOLDER / "vectors/empty.json").read_text())
    monkeypatch.chdir(tmp_path)
    for name, message in (vectors | vectors["cases"][0]).items():
        (tmp_path / name).write_text(message if name == "offer" else json.dumps(message))
    result = CliRunner().invoke(main, "open release --keys broker --card card --offer offer")
    assert json.loads(result.stdout) == vectors["cases"][0]["profile"] | {"shares": {}}
    assert "This release is empty" in result.stderr


@pytest.mark.ecash
def test_the_sale_with_files_as_the_readme_shows_it(mint, tmp_path):
    owner = Owner(tmp_path).init()
    with Vault.open(owner.home, PASSPHRASE) as vault:
        by_hand.set_by_hand(vault, "paper", by_hand.ByHand(**PAPER))
        mints.add(vault, mint.url)
        quoted = quotes.quote(vault, "paper", 50, only=["health"]).released
    (tmp_path / "token.txt").write_text(mint.token(51))
    printed = run_shell(owner, *blocks("protocol/README.md", "sh"))
    assert json.loads(printed[printed.rindex("\n{") :])["apparent"] == quoted


def test_the_command_line_keeps_its_keys_and_names_a_wrong_file(card, tmp_path, monkeypatch):
    def run(line):
        return CliRunner().invoke(main, line.split(), catch_exceptions=False)

    monkeypatch.chdir(tmp_path)
    make = f"keys keys --origin {card.origin} --name Example"
    assert run(make).exit_code == 0
    kept = (tmp_path / "keys").read_bytes()
    assert "cannot be created" in run(make).stderr
    assert (tmp_path / "keys").read_bytes() == kept
    assert (tmp_path / "keys").stat().st_mode & 0o077 == 0

    (tmp_path / "card").write_text(json.dumps(to_builtins(card)), encoding="utf-16")
    offer = "offer 5 --purpose Counting --retention-days 1"
    assert run(f"{offer} --keys keys --card card").stdout.count(".") == 2
    assert "keys is not a RateCard" in run(f"{offer} --keys keys --card keys").stderr
    assert "card does not hold a broker's keys" in run(f"{offer} --keys card --card card").stderr
