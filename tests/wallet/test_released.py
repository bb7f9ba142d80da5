"""Only what the solver released can be sealed, and only what was sealed reaches a broker."""

import json
import re
import subprocess
import sys

import msgspec

from louver.wallet.pricing import quotes
from louver.wallet.pricing.shapes import Quote
from louver.wallet.selling import decisions
from tests.support.imports import PACKAGE
from tests.support.wallets import Buyer

USES = """\
from louver.vault import Vault
from louver.wallet.broker.records import Desk
from louver.wallet.pricing.solutions import Sale, in_parts
from louver.wallet.selling.decisions import seal
from louver.wallet.selling.offers import Record

def use(vault: Vault, offer: Record, sale: Sale, desk: Desk) -> None:
    seal(vault, offer, sale.problem, sale.released, 0)
    seal(vault, offer, sale.problem, sale.problem.sellable, 0)  # refused
    seal(vault, offer, sale.problem, in_parts(sale.problem.sellable), 0)  # refused
    seal(vault, offer, sale.problem, sale.problem.rates, 0)  # refused
    shown = sale.apparent
    shown = sale.problem.sellable  # refused
    handed = desk.hand_over(offer.id)
    handed = offer.sealed
    handed = str(sale.actual)  # refused
"""
# Reading these alone takes a second or two. All else that they import counts as `Any`.
DECLARING = (
    *("released", "broker/records", "profiles/problems", "pricing/solutions"),
    *("selling/offers", "selling/decisions"),
)


def test_mypy_refuses_the_real_shares_where_released_ones_belong(tmp_path):
    (uses := tmp_path / "uses.py").write_text(USES)
    report = subprocess.run(
        [
            *(sys.executable, "-m", "mypy"),
            *("--config-file=", "--follow-imports=skip", "--ignore-missing-imports"),
            *("--no-site-packages", f"--cache-dir={tmp_path}", str(uses)),
            *(str(PACKAGE / f"wallet/{name}.py") for name in DECLARING),
        ],
        capture_output=True,
        text=True,
    ).stdout
    errors = re.findall(r'uses\.py:(\d+): error: .*"(?:Apparent|Released|Sealed)', report)
    refused = [n for n, line in enumerate(USES.splitlines(), 1) if line.endswith("# refused")]
    assert list(map(int, errors)) == refused, report
    assert len(re.findall(r"uses\.py:\d+: error", report)) == len(refused), report


def test_each_type_is_made_in_one_place():
    made = [
        (name, path.relative_to(PACKAGE).as_posix())
        for path in PACKAGE.rglob("*.py")
        for name in re.findall(r"\b(Apparent|Released|Sealed)\(", path.read_text(encoding="utf-8"))
    ]
    assert sorted(made) == [
        ("Apparent", "wallet/pricing/solutions.py"),
        ("Released", "wallet/pricing/solutions.py"),
        ("Sealed", "wallet/selling/decisions.py"),
    ]


def test_it_is_stored_and_shown_as_a_plain_list(vault, paper):
    decisions.accept(vault, Buyer(vault).offer(150))
    with vault.read() as db:
        [(stored,)] = db.execute("SELECT sale FROM offers").fetchall()
    shown = msgspec.json.encode(quotes.quote(vault, paper, 150))
    for text in (stored, shown):
        assert json.loads(text)["released"] == [620_000, 270_000, 110_000]
    described = msgspec.json.schema(Quote)["$defs"]["Quote"]["properties"]["released"]
    assert described == {"type": "array", "items": {"type": "integer"}}
