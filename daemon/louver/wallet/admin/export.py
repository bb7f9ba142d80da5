"""Everything that the wallet knows, in plain files. Keys and spendable ecash stay in the vault."""

import io
import os
import tempfile
import zipfile
from collections.abc import Iterator
from datetime import UTC, date, datetime, timedelta
from decimal import Decimal
from pathlib import Path

import msgspec

from louver import __version__
from louver.sources.events import MONEY_PLACES
from louver.vault import Database, Vault
from louver.wallet.admin.custody import new_file
from louver.wallet.imports import events, item_table
from louver.wallet.money import format_number
from louver.wallet.profiles import profiles
from louver.wallet.selling import ledger, overview
from louver_common import files
from louver_common.migrations import stored_format
from louver_common.spreadsheets import to_csv

_SECRET_TABLES = {"vault"}
# Whoever reads one of these could spend it. A name without a table holds for every table.
_SPENDABLE = {"secret", "proof", "exchange", "withdrawals.token"}
# activity.csv has these in a form that people can read.
_PACKED_TABLES = {"source_days"}

_LEDGER_HEADINGS = (
    *("number", "paid_at", "offer", "broker", "name", "purpose", "retention_days", "method"),
    *("amount", "received", "currency", "profile", "edition", "collected", "released_ppm"),
)
_ACTIVITY_HEADINGS = ("profile", "day", "kind", "name", "category", "count", "spent", "currency")


def export(vault: Vault, target: Path) -> list[str]:
    """Write a new folder, whole or not at all, and return the names of its files."""
    with new_file(target):
        contents = _contents(vault)
        with tempfile.TemporaryDirectory(dir=target.parent, prefix=f".{target.name}.") as draft:
            for name, content in contents.items():
                files.write_private(Path(draft) / name, content)
            Path(draft).rename(target)
    return list(contents)


def as_zip(vault: Vault) -> bytes:
    """The same files, in memory."""
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in _contents(vault).items():
            archive.writestr(name, content)
    return packed.getvalue()


def _contents(vault: Vault) -> dict[str, bytes]:
    with vault.read() as db:
        return {
            "profiles.json": _json(overview.show_all(vault)),
            "ledger.csv": to_csv(_LEDGER_HEADINGS, _ledger_rows(db)),
            "activity.csv": to_csv(_ACTIVITY_HEADINGS, _activity_rows(db)),
            "wallet.json": _json(_tables(db)),
        }


def _ledger_rows(db: Database) -> Iterator[tuple[object, ...]]:
    for offer, number, paid_at, method, received in reversed(ledger.payments(db)):
        terms, sale = offer.terms, offer.accepted_sale
        released = zip(sale.problem.categories, sale.released, strict=True)
        yield (
            *(number, datetime.fromtimestamp(paid_at, UTC).isoformat(), offer.id, offer.origin),
            *(terms.name, terms.purpose, terms.retention_days, method),
            *(Decimal(format_number(n, terms.currency)) for n in (terms.amount, received)),
            *(terms.currency, terms.profile, sale.problem.edition),
            "yes" if offer.state == "released" else "no",
            ", ".join(f"{category}: {share}" for category, share in released),
        )


def _activity_rows(db: Database) -> Iterator[tuple[object, ...]]:
    """`category` is before the owner's corrections, which are exported as a separate table."""
    for profile in profiles.names(db):
        items = item_table.by_id(db, profile)
        for day, item, count, weight in events.daily(db, profile):
            kind, name, category, currency, *_ = items[item]
            when = (date(1970, 1, 1) + timedelta(day)).isoformat() if day else ""
            spent = Decimal(weight).scaleb(-MONEY_PLACES) if currency else ""
            yield profile, when, kind, name, category, count, spent, currency


def _tables(db: Database) -> dict[str, object]:
    """Tables are found from the schema, so that a new one cannot be forgotten."""
    names = db.execute(
        "SELECT name FROM sqlite_schema WHERE type = 'table' AND name NOT LIKE 'sqlite%'"
    ).fetchall()
    shown = sorted({name for (name,) in names} - _SECRET_TABLES - _PACKED_TABLES)
    return {
        "louver": __version__,
        "format": stored_format(db),
        "tables": {name: _rows(db, name) for name in shown},
    }


def _rows(db: Database, table: str) -> list[dict[str, object]]:
    columns = [name for (name,) in db.execute("SELECT name FROM pragma_table_info(?)", (table,))]
    return [
        {
            column: _readable(column, value)
            for column, value in zip(columns, row, strict=True)
            if _SPENDABLE.isdisjoint((column, f"{table}.{column}"))
        }
        for row in db.execute(f'SELECT * FROM "{table}"')  # noqa: S608
    ]


def _readable(column: str, value: object) -> object:
    if column == "path" and isinstance(value, bytes):
        return os.fsdecode(value).encode(errors="replace").decode()
    return value


def _json(value: object) -> bytes:
    return msgspec.json.format(msgspec.json.encode(value)) + b"\n"
