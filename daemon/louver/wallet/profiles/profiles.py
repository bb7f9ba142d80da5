"""A profile as stored: its categories, their prices, and the edition that is on sale."""

import json
from collections.abc import Container, Iterable, Iterator
from contextlib import contextmanager
from itertools import chain, count
from typing import Literal

from msgspec import Struct
from msgspec.structs import astuple

from louver.categories import CATEGORIES, SENSITIVE, ProfileKind
from louver.categories.initial import initial_profile
from louver.errors import Conflict, Invalid, NotFound
from louver.steps import Do
from louver.vault import Database, Vault
from louver.wallet import clock
from louver.wallet.money import MAX_AMOUNT
from louver_common.sql import from_rows

Kind = Literal["browsing", "spending", "posts", "manual"]

# Equal rates leave the order of disclosure to the profile alone: under `tv`, the categories in
# which the owner differs least from the initial profile open first.
DEFAULT_RATE = 50
DEFAULT_STEPS = 100
MAX_NAME_LENGTH = 64


class Category(Struct):
    name: str
    weight: float
    initial: float
    rate: int = DEFAULT_RATE
    withheld: bool = False
    group: str | None = None


class Profile(Struct):
    name: str
    kind: Kind
    currency: str = "USD"
    risk: str = "tv"
    initial_name: str = "crowd"
    publish_rates: bool = False
    edition: int = 0
    frozen_at: int = 0
    steps: int | None = None
    """Shares are sold in this many equal steps: 100 is whole per cent, and None is exact."""
    named_sales: bool = True
    covariance: dict[str, dict[str, float]] | None = None
    categories: list[Category] = []

    @property
    def on_sale(self) -> list[Category]:
        return [category for category in self.categories if not category.withheld]

    @property
    def full_price(self) -> int:
        return sum(category.rate for category in self.on_sale)

    def groups(self) -> dict[str, list[Category]]:
        """The categories under their groups' names, or else their own, in order."""
        members: dict[str, list[Category]] = {}
        for category in self.categories:
            members.setdefault(category.group or category.name, []).append(category)
        return members

    def as_sold(self) -> dict[str, list[Category]]:
        """As `groups`, but a withheld member of a group that is on sale stands by itself.

        Otherwise the group's number would mix real shares with a stand-in.
        """
        groups = self.groups()
        parts: dict[str, list[Category]] = {}
        for name, members in groups.items():
            parts[name] = [member for member in members if not member.withheld] or members
            for member in members:
                if member.withheld and not parts[name][0].withheld:
                    parts[free_name(member.name, groups.keys() | parts.keys())] = [member]
        return parts

    def parts_on_sale(self) -> dict[str, list[Category]]:
        return {name: part for name, part in self.as_sold().items() if not part[0].withheld}


def free_name(name: str, taken: Container[str]) -> str:
    """`name`, with a number after it if it is taken."""
    numbered = (f"{name[: MAX_NAME_LENGTH - 5]} {number}" for number in count(2))
    return next(each for each in chain([name], numbered) if each not in taken)


def check_name(name: str, what: str) -> None:
    """Names appear in URL paths and in `name=rate` arguments, and must be valid in both."""
    if not (
        0 < len(name) <= MAX_NAME_LENGTH
        and name.isprintable()
        and name == name.strip()
        and name.strip(".")
        and (what != "profile" or "/" not in name)
    ):
        raise Invalid(
            "bad_name",
            f"{name[:80]!r} is not a valid {what} name.",
            f"Use up to {MAX_NAME_LENGTH} printable characters with no space at either end"
            + (", and no slash." if what == "profile" else "."),
        )


def unknown_category(name: str, known: Iterable[str]) -> Invalid:
    return Invalid(
        "unknown_category", f"There is no category {name!r}.", f"Choose from: {', '.join(known)}."
    )


def names(db: Database) -> list[str]:
    return [name for (name,) in db.execute("SELECT name FROM profiles ORDER BY name")]


def find(db: Database, name: str) -> Profile | None:
    rows = db.execute(
        "SELECT name, kind, currency, risk, initial_name, publish_rates, edition, frozen_at,"
        " steps, named_sales, covariance FROM profiles WHERE name = ?",
        (name,),
    ).fetchall()
    if not rows:
        return None
    [profile] = from_rows(Profile, rows, json=["covariance"])
    categories = db.execute(
        "SELECT name, weight, initial, rate, withheld, grouping FROM profile_categories"
        " WHERE profile = ? ORDER BY position",
        (name,),
    )
    profile.categories = from_rows(Category, categories)
    return profile


def load(db: Database, name: str) -> Profile:
    if profile := find(db, name):
        return profile
    known = names(db)
    raise NotFound(
        "unknown_profile",
        f"There is no profile named {name!r}.",
        f"Choose from: {', '.join(known)}." if known else Do.make_profile(),
    )


def save(db: Database, profile: Profile) -> None:
    _check(profile)
    # An upsert, because REPLACE would delete the row and, by cascade, the imported events.
    db.execute(
        "INSERT INTO profiles VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)"
        " ON CONFLICT (name) DO UPDATE SET currency = excluded.currency, risk = excluded.risk,"
        " initial_name = excluded.initial_name, publish_rates = excluded.publish_rates,"
        " edition = excluded.edition, frozen_at = excluded.frozen_at,"
        " steps = excluded.steps, named_sales = excluded.named_sales,"
        " covariance = excluded.covariance",
        (*astuple(profile)[:-2], json.dumps(profile.covariance)),
    )
    db.execute("DELETE FROM profile_categories WHERE profile = ?", (profile.name,))
    db.executemany(
        "INSERT INTO profile_categories VALUES (?, ?, ?, ?, ?, ?, ?, ?)",
        [(profile.name, i, *astuple(category)) for i, category in enumerate(profile.categories)],
    )


@contextmanager
def editing(vault: Vault, name: str) -> Iterator[Profile]:
    """Change a profile: all of the changes are stored, or none."""
    with vault.transaction() as db:
        profile = load(db, name)
        yield profile
        save(db, profile)


def ensure(db: Database, name: str, kind: ProfileKind) -> Profile:
    """The profile that imports of this kind go into, made with the defaults if it is new."""
    if profile := find(db, name):
        check_kind(profile, kind)
        return profile
    crowd = initial_profile("crowd", kind)
    categories = [Category(id_, 0.0, crowd[id_], withheld=id_ in SENSITIVE) for id_ in CATEGORIES]
    profile = Profile(name, kind, steps=DEFAULT_STEPS, categories=categories)
    save(db, profile)
    return profile


def check_kind(profile: Profile, kind: Kind) -> None:
    if profile.kind != kind:
        raise Conflict(
            "wrong_profile_kind",
            f"{profile.name!r} is a {profile.kind} profile, and this is {kind} data.",
            "Name another profile.",
        )


def next_edition(db: Database, profile: Profile) -> None:
    """Number the weights that `profile` now holds as a new edition."""
    [(profile.edition,)] = db.execute(
        "INSERT INTO edition_numbers VALUES (?, 1)"
        " ON CONFLICT (profile) DO UPDATE SET latest = latest + 1 RETURNING latest",
        (profile.name,),
    ).fetchall()
    profile.frozen_at = clock.now()


def delete(vault: Vault, name: str) -> None:
    """Remove a profile and what was imported into it. Its sales stay in the ledger."""
    with vault.transaction() as db:
        load(db, name)
        db.execute("DELETE FROM profiles WHERE name = ?", (name,))


def _check(profile: Profile) -> None:
    """Refuse what would fail later, when the profile is quoted."""
    check_name(profile.name, "profile")
    if sum(category.rate for category in profile.categories) > MAX_AMOUNT:
        raise Invalid("bad_amount", "The prices add up to too much.", "Set lower prices.")
    if profile.covariance and any(c.name not in profile.covariance for c in profile.categories):
        raise Invalid(
            "bad_covariance",
            "The covariance that mahalanobis uses does not cover the new categories.",
            "Choose another privacy function first, and then give a new covariance.",
        )
    if profile.steps and profile.steps < len(profile.categories):
        raise Invalid(
            "bad_precision",
            f"Steps of {100 / profile.steps:g}% are too large for {len(profile.categories)} "
            "categories: each needs at least one step in the stand-in.",
            "Choose a finer precision.",
        )
    empty = [category.name for category in profile.categories if category.initial == 0]
    if empty and profile.risk in ("kl", "isd"):
        raise Invalid(
            "initial_not_positive",
            f"{profile.risk} divides by the stand-in, which is 0 for {', '.join(empty)}.",
            "Give every category some weight in the stand-in, or choose another privacy function.",
        )
