"""A study of every released format opens whole. The files in vault/released/ never change."""

import json
import shutil
import zipfile

import msgspec
import pytest

from louver_cashu import blinding, tokens, transport
from louver_cashu.errors import MintSilent
from louver_cashu.models import Keys, total
from louver_study import clock
from louver_study.store import folder
from tests.support.studies import PRICE, Operator, Refused, call
from tests.vault.helpers import as_far_as
from tests.vault.released.make_study import FOLDER

pytestmark = pytest.mark.parametrize("name", [f"study-{n + 1}" for n in range(len(folder.STEPS))])


@pytest.fixture
def record(name):
    return json.loads((FOLDER / f"{name}.json").read_text())


@pytest.fixture
def replies(monkeypatch):
    """What the mint says, by path. It no longer exists, so no request may leave this process."""
    by_path = {}

    def request(mint, path, *_):
        if path not in by_path:
            raise MintSilent(mint, "cannot be reached")
        return 200, json.dumps(by_path[path]).encode()

    monkeypatch.setattr(transport, "request", request)
    return by_path


@pytest.fixture
def old(name, record, replies, tmp_path, monkeypatch):
    """Its operator, on the day when it was made."""
    monkeypatch.setattr(clock, "now", lambda: record["made"])
    operator = Operator(tmp_path)
    shutil.rmtree(operator.folder)
    with zipfile.ZipFile(FOLDER / f"{name}.zip") as archive:
        archive.extractall(operator.folder)
    return operator


def worth_of(token, record):
    """The sum of its coins, each of which must carry the proof that the mint signed it."""
    proofs = tokens.decode(token).proofs
    for proof in proofs:
        keys = msgspec.convert(
            record["mint"][f"/v1/keys/{proof.keyset}"]["keysets"][0], Keys, str_keys=True
        )
        assert proof.dleq.r
        assert blinding.proof_holds(proof, keys.by_amount[proof.amount])
    return total(proofs)


def test_it_shows_all_that_it_did_and_its_debt_can_be_paid(old, record):
    for words, then in record["shown"].items():
        assert as_far_as(old.json(*words.split()), then) == then, words
    (debt,) = old.json("owed")
    old.run("paid", debt["number"])
    assert old.json("results")["owed"] == 0


def test_its_invitations_keys_and_sales_still_work(old, record):
    done, paid = record["done"], record["paid"]
    with old.serve():
        assert call(old.port, "look", ticket=record["unused"]) == {"step": "new"}
        for ticket, refusal in [(32 * "0", "not_invited"), (record["withdrawn"], "used")]:
            with pytest.raises(Refused, match=refusal):
                call(old.port, "look", ticket=ticket)
        assert call(old.port, "look", ticket=done["ticket"]) == done["progress"]
        shares = dict(call(old.port, "deliver", **paid)["shares"])
        assert shares == pytest.approx({"travel": 4 / 12, "food": 3 / 12, "others": 5 / 12}, 1e-5)
    assert old.json("results")["participants"] == record["shown"]["results"]["participants"] + 1


def test_its_interrupted_swap_ends_and_no_ecash_is_lost(old, record, replies):
    replies.update(record["mint"])
    with old.serve():
        token = call(old.port, "accept", **record["interrupted"])["token"]
    assert worth_of(token, record) == PRICE + 1  # With the mint's fee.

    then = record["shown"]["results"]
    refunded = sum(worth_of(one["token"], record) for one in old.json("close")["refunds"])
    assert refunded == record["funded"] - (then["spent"] - then["owed"])
    assert old.json("results")["spent"] == then["spent"]


def test_its_tables_are_those_of_a_new_study(old, tmp_path):
    def schema(operator):
        with folder.Study(operator.folder) as study, study.transaction() as db:
            return db.execute("SELECT name, sql FROM sqlite_schema ORDER BY name").fetchall()

    assert schema(old) == schema(Operator(tmp_path / "new"))
