"""The account of what a buyer knows of one profile: a plain function of the sales that it got."""

import hashlib
from collections.abc import Iterable
from copy import deepcopy

import msgspec
from msgspec import Struct, field

from louver.wallet.pricing import together
from louver.wallet.pricing.inference import face_value, infer, overall, reconstructed
from louver.wallet.pricing.shapes import Method
from louver.wallet.pricing.solutions import Sale
from louver.wallet.pricing.together import Learnt

_RELEASES_KEPT = 4


class Known(Struct):
    """A careful buyer can work out at least this from the sales together, from 0 to 1."""

    overall: float
    by_category: dict[str, float]
    method: Method


class Edition(Struct):
    """The sales of one edition. Every figure only ever rises."""

    sales: int = 0
    shown: dict[str, float] = {}
    face_value: float = 0.0
    inferred: Known = field(default_factory=lambda: Known(0.0, {}, "reconstructed"))
    terms: str = ""
    """A digest of the problem that `releases` came from. Only such releases can be combined."""
    releases: dict[int, list[float]] = {}
    """The latest few distinct releases, by amount."""


class Account(Struct):
    """Stored as JSON. `learnt` is what to decide on, and `editions` holds estimates beside it."""

    sales: int
    learnt: Learnt
    editions: dict[int, Edition]
    unbought: list[str]
    """The categories that were on sale, and that no sale on that basis showed at its full price.

    It follows from the terms of paid sales, so it is no secret from the buyer.
    """
    latest: tuple[str, int] | None = None
    """The terms and the amount of the latest sale."""


def after(sales: Iterable[Sale], before: Account | None = None) -> Account:
    """The account after these sales, in the order of payment. `before` is left as it is."""
    account = deepcopy(before) if before else Account(0, Learnt(), {}, [])
    for sale in sales:
        edition = account.editions.setdefault(sale.problem.edition, Edition())
        account.sales += 1
        edition.sales += 1
        terms = hashlib.sha256(msgspec.json.encode(sale.problem)).hexdigest()
        # A rule can repeat one sale thousands of times, which tells nothing new.
        if account.latest != (terms, sale.amount):
            account.latest = (terms, sale.amount)
            added = set() if sale.problem.basis == account.learnt.basis else sale.problem.on_sale
            account.unbought = sorted({*account.unbought, *added} - sale.bought)
            together.add(account.learnt, sale)
            _estimate(edition, sale, terms)
    return account


def _estimate(edition: Edition, sale: Sale, terms: str) -> None:
    problem, known = sale.problem, edition.inferred
    earlier = edition.releases if terms == edition.terms else {}
    if sale.amount in earlier:
        return
    releases = dict([*earlier.items(), (sale.amount, sale.apparent)][-_RELEASES_KEPT:])
    edition.terms, edition.releases = terms, releases
    _raise_to(edition.shown, problem.categories, sale.disclosure)
    edition.face_value = max(edition.face_value, face_value(problem, sale.apparent))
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
