"""Add a wallet of today's format to this folder: `python -m tests.vault.released.make`.

It is a backup with a row in nearly every table, and a record of what the API said
of it. Its secrets are public, and its ecash is of a test mint that no longer exists.
"""

import json
from pathlib import Path
from tempfile import TemporaryDirectory

from louver.vault import Vault, migrations, slots
from louver.wallet.admin import custody
from tests.support.daemons import PASSPHRASE
from tests.support.markets import open_market
from tests.support.mints import Nutshell
from tests.support.wallets import PAPER

FOLDER = Path(__file__).parent
STATEMENT = "Date,Description,Amount,Currency\n" + "".join(
    f"2026-01-{day},{name},-{day}.50,EUR\n"
    for day, name in enumerate(["Lidl", "Ryanair", "Netflix", "Café Zoë"], 13)
)
SHOWN = [
    *("profiles", "sources", "sites", "offers", "ledger", "exposure", "rules", "payment"),
    *("knowledge", "earnings?period=all", "ecash/mints", "ecash/balance", "ecash/withdrawals"),
    *("profiles/browsing/items", "profiles/browsing/corrections", "profiles/spending/items"),
    "profiles/spending/spending-currency",
]
# Worked out afresh for each reply, and free to improve.
NOT_STORED = {"inferred", "warnings", "why", "summary", "cautions", "verdict", "hint", "hints"}


def stored(value):
    if isinstance(value, dict):
        return {key: stored(part) for key, part in value.items() if key not in NOT_STORED}
    return [stored(part) for part in value] if isinstance(value, list) else value


def fill(market, mint):
    ask, statement = market.ask, market.owner.folder / "statement.csv"
    statement.write_text(STATEMENT, encoding="utf-8")
    ask("POST", "/v1/imports", {"path": str(statement)})
    ask("PUT", "/v1/sources/2/dates", {"since": "2026-01-14"})
    ask("PUT", "/v1/profiles/spending/groups", {"groups": {"fun": ["entertainment", "games"]}})
    ask("PUT", "/v1/profiles/browsing/corrections", {"name": "espn.com", "category": "games"})
    ask("PUT", "/v1/profiles/paper", PAPER)
    covariance = [[2, 0, 0], [0, 1, 0], [0, 0, 1]]
    ask("PUT", "/v1/profiles/paper/risk", {"risk": "mahalanobis", "covariance": covariance})
    ask("PUT", "/v1/payment", {"instructions": "Send a voucher."})
    ask("PUT", "/v1/sites", {"origin": "https://blocked.example", "access": "blocked"})
    ask("POST", "/v1/rules", {"action": "decline", "profile": "browsing", "below": 50})
    ask("POST", "/v1/ecash/mints", {"url": mint.url})

    ask("PUT", "/v1/profiles/paper/precision", {"precision": 0.5})
    ask("PATCH", "/v1/profiles/spending/rates", {"named_sales": False})
    rule = {"origin": market.broker.origin, "least": 60, "most": 100, "per_month": 1}
    ask("POST", "/v1/rules", {"action": "accept", "profile": "browsing", "only": ["pets"], **rule})

    market.buy(100, ["travel", "news"])
    market.decide(market.offer(70, ["food", "tech"], pays={"manual": True}), "accept", "withdraw")
    market.buy(200)
    ask("POST", "/v1/profiles/browsing/refresh")
    market.offer(10)
    market.decide(market.offer(250), "accept")
    market.offer(400)
    paid = market.offer(300)
    market.decide(paid, "accept")
    market.relay("pay", offer=paid, token=mint.token(301))
    ask("GET", "/v1/knowledge")
    ask("POST", "/v1/ecash/withdrawals/token", {"amount": 44})
    with Vault.open(market.owner.home, PASSPHRASE) as vault, vault.transaction() as db:
        db.execute("UPDATE offers SET deadline = unixepoch('2999-01-01')")
        db.execute("UPDATE sources SET path = CAST('/imports/' || id AS BLOB)")
        db.execute("UPDATE sources SET identity = path WHERE id = 1")
    return paid


def make(name, folder):
    (folder / "mint").mkdir()
    with open_market(folder) as market:
        paid = fill(market, Nutshell(folder / "mint"))
        key = slots.add_random(market.owner.home, PASSPHRASE, "recovery")
        custody.back_up(market.owner.home, PASSPHRASE, FOLDER / f"{name}.backup")
        return {
            "passphrase": PASSPHRASE,
            "recovery_key": slots.for_paper(key),
            "shown": {path: stored(market.ask("GET", f"/v1/{path}")) for path in SHOWN},
            "broker": json.loads(market.broker.kit.dumps()),
            "owed": {
                "id": paid,
                **market.sent[paid],
                "release": market.relay("release", offer=paid),
            },
        }


if __name__ == "__main__":
    name = f"format-{len(migrations.STEPS)}"
    with TemporaryDirectory() as scratch:
        record = make(name, Path(scratch))
    lines = (f"{json.dumps(key)}: {json.dumps(value)}" for key, value in record.items())
    (FOLDER / f"{name}.json").write_text("{\n" + ",\n".join(lines) + "\n}\n")
