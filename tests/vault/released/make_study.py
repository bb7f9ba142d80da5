"""Add a study of today's format to this folder: `python -m tests.vault.released.make_study`.

It is a zip of a study's folder with a row in nearly every table, and a record of what the commands
said of it. Its secrets are public, and its ecash is of a test mint that no longer exists.
"""

import json
import sqlite3
import time
import zipfile
from contextlib import closing, suppress
from itertools import count
from pathlib import Path
from tempfile import TemporaryDirectory

import msgspec

from louver.wallet.broker import door
from tests.support.mints import Nutshell, cut, open_gate
from tests.support.studies import Operator, Person, Refused, call, ticket_of

FOLDER = Path(__file__).parent
SHOWN = ["results", "results --participants", "results --link", "owed"]


def fill(operator, mint):
    numbers = count(1)

    def accepting(**options):
        number = next(numbers)
        home = operator.folder.with_name(f"wallet-{number}")
        one = Person(home, operator, **options, travel=number, food=3, news=4, pets=1)
        return one.get_offer(panel_id=f"panel-{number}").accept()

    erased, done, withdrawn, paid = (accepting(mint=mint) for _ in range(4))
    for one in (erased, done, withdrawn):
        one.receive(one.claim()).deliver()
    call(operator.port, "withdraw", code=withdrawn.code)
    with closing(sqlite3.connect(operator.folder / "study.sqlite")) as db, db:
        db.execute("UPDATE participants SET erase_at = 0 WHERE code = ?", (erased.code,))
    accepting().claim()  # The debt.
    paid.receive(paid.claim())

    for _ in range(4):  # More coins than the next swap takes, and all too large for a payment.
        funded = operator.json("fund", mint.token(128 + 256 + 512 + 1))["funded"]
    signed = {}
    mint.after["/v1/swap"] = lambda reply: cut(signed.update(reply))
    while not signed:  # The first tokens are ready, and need no swap.
        interrupted = accepting(mint=mint)
        with suppress(Refused):
            interrupted.claim()
    return {
        "funded": funded,
        "unused": ticket_of(operator.link()),
        "withdrawn": withdrawn.ticket,
        "done": {"ticket": done.ticket, "progress": done.call("look")},
        "paid": {"ticket": paid.ticket, "release": paid.wallet(door.release, paid.offer)},
        "interrupted": {"ticket": interrupted.ticket, "status": interrupted.status},
        "mint": {"/v1/swap": signed},
    }


def make(scratch):
    (scratch / "mint").mkdir()
    with open_gate(Nutshell(scratch / "mint")) as mint:
        operator = Operator(scratch, mint=mint.url, pay_outside=True, panel_parameter="pid")
        operator.run("fund", mint.token(1024))
        with operator.serve():
            record = fill(operator, mint)
        for path in {path for path, _ in mint.seen if path.startswith("/v1/keys")}:
            record["mint"][path] = mint.forward(path, None)[1]
    record["shown"] = {words: operator.json(*words.split()) for words in SHOWN}
    assert record["shown"]["results"]["balance"]
    record["made"] = int(time.time())

    with closing(sqlite3.connect(operator.folder / "study.sqlite")) as db:
        assert db.execute("SELECT count(*) FROM swaps").fetchone() == (1,)
        name = f"study-{db.execute('PRAGMA user_version').fetchone()[0]}"
    with zipfile.ZipFile(FOLDER / f"{name}.zip", "x", zipfile.ZIP_DEFLATED) as archive:
        for path in sorted(operator.folder.iterdir()):
            archive.write(path, path.name)
    lines = (f'"{key}": {json.dumps(msgspec.to_builtins(value))}' for key, value in record.items())
    (FOLDER / f"{name}.json").write_text("{\n" + ",\n".join(lines) + "\n}\n")


if __name__ == "__main__":
    with TemporaryDirectory() as scratch:
        make(Path(scratch))
