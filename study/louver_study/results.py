"""What a study has found, and what it has cost. No single release is ever shown."""

import math

from msgspec import Struct

from louver_cashu.models import total
from louver_common.spreadsheets import to_csv
from louver_protocol._limits import PARTS
from louver_study import erasing, limits
from louver_study.config import Config
from louver_study.store import books, participants, payments, swaps, totals
from louver_study.store.folder import Study
from louver_study.store.totals import Total
from louver_study.taxonomies import IAB_AND_TOPICS

CAUTION = (
    "People who take part are not a random sample. The intervals show only how much these people "
    "differ, and say nothing of those who stayed away or asked too much. A wallet can also lie."
)


class Estimate(Struct):
    """Shares are from 0 to 1. `low` and `high` are Student's 95% interval, given two people."""

    category: str
    iab: str | None
    topics: str | None
    mean: float | None
    low: float | None
    high: float | None
    histogram: list[int]


class Results(Struct):
    name: str
    profile: str
    closed: bool
    invited: int
    participants: int
    """Whose releases are in the estimates."""
    empty: int
    """Who were paid, and had nothing to count. They are not in the estimates."""
    erased: int
    withdrawn: int
    waiting: int
    """Who accepted, and have not yet taken their money."""
    undelivered: int
    """Who took the money and have delivered nothing."""
    unclaimed: int
    """Whose token was taken back."""
    currency: str
    budget: int
    spent: int
    """With fees, tokens that may still come back, and what is owed."""
    owed: int
    lost: int
    """What the `undelivered` were paid."""
    balance: int
    estimates: list[Estimate]
    caution: str = CAUTION


class Completion(Struct):
    payment: int
    state: payments.State
    amount: int
    currency: str
    panel_id: str | None
    code: str | None


def results(study: Study) -> Results:
    erasing.erase_due(study)
    config = study.config
    with study.transaction() as db:
        sums = totals.including(db, config.categories, participants.all_shares(db))
        undelivered, lost = payments.tally(db, "taken", "paid", undelivered=True)
        unpaid: list[payments.State] = ["due", "swapping", "issued", "reclaiming", "owed"]
        found = Results(
            name=config.name,
            profile=config.profile,
            closed=bool(books.read(db, "closed")),
            invited=books.read(db, "invited"),
            participants=sums[config.categories[0]].count,
            empty=books.read(db, "empty"),
            erased=books.read(db, "erased"),
            withdrawn=books.read(db, "withdrawn"),
            waiting=payments.tally(db, *unpaid, undelivered=True)[0],
            undelivered=undelivered,
            unclaimed=payments.tally(db, "returned")[0],
            currency=config.currency,
            budget=config.budget,
            spent=books.read(db, "spent"),
            owed=payments.tally(db, "owed")[1],
            lost=lost,
            balance=total(swaps.held(db)),
            estimates=[],
        )
    found.estimates = [_estimate(name, one) for name, one in sums.items()]
    return found


def completions(study: Study) -> list[Completion]:
    """Who has accepted, for a panel's records. It has no shares."""
    currency = study.config.currency
    with study.transaction() as db:
        return [
            Completion(paid.number, paid.state, paid.amount, currency, one.panel_id, one.code)
            for one in participants.accepted(db)
            if one.payment and (paid := payments.load(db, one.payment))
        ]


def summary(config: Config, found: Results) -> list[tuple[str, str]]:
    """The figures above the estimates, in words, for the terminal and the page."""
    money = config.money
    lines = [
        ("Participants", f"{found.participants:,}"),
        ("Paid, had nothing to count", f"{found.empty:,}") if found.empty else None,
        ("Spent, with fees", money(found.spent)),
        ("Budget", money(found.budget)),
        ("Ecash left", money(found.balance)) if config.mint else None,
        ("Owed", money(found.owed)) if config.pay_outside or found.owed else None,
        ("Invited", f"{found.invited:,}"),
        ("Accepted, not yet paid", f"{found.waiting:,}"),
        ("Paid, delivered nothing", f"{found.undelivered:,} ({money(found.lost)})"),
        ("Tokens taken back", f"{found.unclaimed:,}") if config.mint else None,
        ("Withdrew", f"{found.withdrawn:,}"),
        ("Releases erased on time", f"{found.erased:,}"),
    ]
    return [line for line in lines if line]


def as_csv(found: Results) -> bytes:
    bins = [f"from_{start}_percent" for start in range(0, 100, limits.BIN_PERCENT)]
    return to_csv(
        ["category", "iab", "topics", "participants", "mean", "low", "high", *bins],
        (
            [e.category, e.iab, e.topics, found.participants, e.mean, e.low, e.high, *e.histogram]
            for e in found.estimates
        ),
    )


def _estimate(category: str, sums: Total) -> Estimate:
    count = sums.count
    mean = sums.sum / (count * PARTS) if count else None
    low = high = None
    if mean is not None and count > 1:
        from scipy.special import stdtrit  # It is slow to load, and few commands need it.

        variance = (count * sums.squares - sums.sum**2) / (count * (count - 1))
        margin = float(stdtrit(count - 1, 0.975)) * math.sqrt(variance / count) / PARTS
        low, high = max(mean - margin, 0.0), min(mean + margin, 1.0)
    iab, topics = IAB_AND_TOPICS.get(category, (None, None))
    return Estimate(category, iab, topics, mean, low, high, sums.histogram)
