"""A quote as data. It imports nothing slow, so `louver quote` can read one without the solver."""

from typing import Literal

from msgspec import Struct

from louver.steps import Notice
from louver.wallet.released import Released

Verdict = Literal["known", "hint", "nothing"]

Method = Literal["reconstructed", "assumed"]


class Row(Struct):
    """One category. Its shares are of what is on sale, so each column adds up to 1."""

    category: str
    yours: float
    """As it is sold: rounded, unless the profile is exact."""
    stand_in: float | None
    shown: float | None
    """Null, as `stand_in` is, for a category that has no number of its own in the release. Leave
    such rows out when you add up `yours`."""
    verdict: Verdict
    """After this sale, with the buyer's others. `known`: assume that the buyer has `yours`."""
    hint: str | None
    """What the buyer learns, such as "more than most", if the verdict is `hint`."""
    new: bool = False
    """Whether this sale changes what the buyer knows of it."""
    withheld: bool = False
    """It is not for sale today, but was in another sale to this buyer."""


class Inferred(Struct):
    """A careful buyer can work out at least this, from 0 to 1."""

    overall: float
    by_category: list[float]
    method: Method
    """`assumed`: this privacy function has no estimate, so assume that all on sale is known."""


class Quote(Struct, kw_only=True, omit_defaults=True):
    """The lists are in the order of `categories`; amounts are minor units."""

    profile: str
    edition: int
    amount: int
    currency: str
    decimals: int
    full_price: int
    risk_function: str
    risk: float | None
    """The privacy function's value; null where it is infinite."""
    face_value: float
    """How much of the way from `initial` to `sellable` the release goes, from 0 to 1."""
    inferred: Inferred
    alerts: list[str]
    """Sentences to show before all else. They say what the next three fields say."""
    gives_away: list[str]
    """What is not for sale, and would be given away. Accepting then needs `include_withheld`."""
    as_full_price: bool
    """The amount is below the full price, and shows every category that the full price would."""
    empty: bool
    """Nothing on sale was counted. The numbers are the stand-in's, and the release says so."""
    summary: str
    """What the buyer learns that it did not know, in a sentence or two."""
    rows: list[Row]
    """What the buyer knows of each category after this sale. Decide on these."""
    cautions: list[str]
    precision: float | None
    """The step to which shares are rounded, in per cent. Null if they are exact."""
    only: list[str] | None
    """The categories of a named sale."""
    groups: dict[str, list[str]]
    """The members of each of `categories` that is a group. None of them is withheld."""
    needs_refresh: bool
    """The edition still counts items that the owner has since moved to a withheld category."""
    warnings: list[str]
    notices: list[Notice] = []
    """The same warnings, with their next steps as data. It is left out if there are none."""
    categories: list[str]
    withheld: list[str]
    actual: list[float]
    """A sale from vault format 1 did not record it, and gives `sellable`. Show `rows`."""
    sellable: list[float]
    """What the full price buys: `actual` rounded, and rescaled around the withheld categories."""
    initial: list[float]
    apparent: list[float]
    disclosure: list[float]
    released: Released
    """`apparent` in parts per million, exactly as the broker gets it."""
