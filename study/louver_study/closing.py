"""Ending a study, and returning its money."""

from contextlib import suppress

from msgspec import Struct

from louver_cashu.errors import CashuError
from louver_cashu.pacing import Tell
from louver_study import erasing
from louver_study.purse import Purse, Refund
from louver_study.store import books, participants, payments
from louver_study.store.folder import Study
from louver_study.store.swaps import Swap


class Closed(Struct):
    currency: str
    refunds: list[Refund]
    unsettled: int
    """Tokens and swaps whose money may still come back."""
    owed: int
    last_erasure: int | None


def close(study: Study, tell: Tell = lambda _: None) -> Closed:
    """Make no more offers or payments. Releases that were paid for can still arrive."""
    purse = Purse(study) if study.config.mint else None
    with study.transaction() as db:
        books.add(db, "closed", 1)
    refunds = []
    if purse:
        with suppress(CashuError):  # This shows in `unsettled`. Our own coins need no mint.
            purse.reclaim_all(tell)
        refunds = purse.empty()
    with study.transaction() as db:
        books.forget_marks(db)
    erasing.erase_due(study)
    with study.transaction() as db:
        return Closed(
            currency=study.config.currency,
            refunds=refunds,
            unsettled=payments.tally(db, "issued")[0] + len(Swap.unfinished(db)),
            owed=payments.tally(db, "owed")[1],
            last_erasure=participants.last_erasure(db),
        )
