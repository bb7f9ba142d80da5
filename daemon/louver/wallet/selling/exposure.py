"""What each broker has been shown, and all of them together, edition by edition."""

import hashlib

import msgspec
from msgspec import Struct

from louver.vault import Database, Vault
from louver.wallet.pricing.inference import Method, face_value, infer, overall, reconstructed
from louver.wallet.pricing.solutions import Sale

_EVERYONE = ""
_RELEASES_KEPT = 4


class Known(Struct):
    """A careful buyer can work out at least this from the sales together, from 0 to 1."""

    overall: float
    by_category: dict[str, float]
    method: Method


class Exposure(Struct):
    origin: str | None
    """Null for all brokers together, as if they pooled what they bought."""
    profile: str
    edition: int
    sales: int
    shown: dict[str, float]
    """For each category that was opened, the largest share of it that a sale disclosed."""
    face_value: float
    """The highest face value of any of the sales."""
    inferred: Known


class _Summary(Struct):
    """Stored as JSON. Every figure in it only ever rises."""

    sales: int
    shown: dict[str, float]
    face_value: float
    inferred: Known
    terms: str
    """A digest of the problem that `releases` came from. Only such releases can be combined."""
    releases: dict[int, list[float]]
    """The latest few distinct releases, by amount."""


def add(db: Database, origin: str, sale: Sale) -> None:
    """Add a paid sale to the running summaries."""
    for buyer in (origin, _EVERYONE):
        key = (buyer, sale.problem.profile, sale.problem.edition)
        row = db.execute(
            "SELECT summary FROM exposure WHERE origin = ? AND profile = ? AND edition = ?", key
        ).fetchone()
        summary = _decode(row[0]) if row else _empty()
        _add_sale(summary, sale)
        encoded = msgspec.json.encode(summary).decode()
        db.execute("REPLACE INTO exposure VALUES (?, ?, ?, ?)", (*key, encoded))


def of_broker(db: Database, origin: str) -> list[Exposure]:
    return _views(
        db.execute(
            "SELECT * FROM exposure WHERE origin = ? ORDER BY profile, edition", (origin,)
        ).fetchall()
    )


def show_all(vault: Vault, origin: str | None = None) -> list[Exposure]:
    with vault.read() as db:
        if origin:
            return of_broker(db, origin)
        return _views(db.execute("SELECT * FROM exposure ORDER BY 1, 2, 3").fetchall())


def _add_sale(summary: _Summary, sale: Sale) -> None:
    problem, known = sale.problem, summary.inferred
    summary.sales += 1
    terms = hashlib.sha256(msgspec.json.encode(problem)).hexdigest()
    earlier = summary.releases if terms == summary.terms else {}
    if sale.amount in earlier:
        return
    releases = dict([*earlier.items(), (sale.amount, sale.apparent)][-_RELEASES_KEPT:])
    summary.terms, summary.releases = terms, releases
    _raise_to(summary.shown, problem.categories, sale.disclosure)
    summary.face_value = max(summary.face_value, face_value(problem, sale.apparent))
    estimates = [infer(sale)]
    if earlier and problem.risk != "tv":  # Under `tv` the largest sale contains the others.
        estimates.append(reconstructed(problem, list(releases), list(releases.values())))
    for inferred in estimates:
        _raise_to(known.by_category, problem.categories, inferred.by_category)
        so_far = [known.by_category.get(name, 0.0) for name in problem.categories]
        known.overall = max(known.overall, inferred.overall, overall(problem, so_far))
        if inferred.method == "assumed":
            known.method = "assumed"


def _raise_to(highest: dict[str, float], categories: list[str], shares: list[float]) -> None:
    for name, share in zip(categories, shares, strict=True):
        if share > highest.get(name, 0):
            highest[name] = share


def _empty() -> _Summary:
    return _Summary(0, {}, 0, Known(0, {}, "reconstructed"), "", {})


def _decode(text: str) -> _Summary:
    return msgspec.json.decode(text, type=_Summary)


def _views(rows: list[tuple[str, str, int, str]]) -> list[Exposure]:
    views = []
    for origin, profile, edition, text in rows:
        kept = _decode(text)
        figures = (kept.sales, kept.shown, kept.face_value, kept.inferred)
        views.append(Exposure(origin or None, profile, edition, *figures))
    return views
