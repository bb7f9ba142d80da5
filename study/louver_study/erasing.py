"""Erasing single releases: when their days are over, and when a participant withdraws."""

import re

from louver_common.errors import NotFound
from louver_study import limits
from louver_study.store import books, participants, totals
from louver_study.store.folder import Database, Study


def erase_due(study: Study) -> None:
    """Erase all that is due, and finish any erasure that was interrupted."""
    with study.transaction() as db:
        due = participants.due_for_erasure(db)
        if releases := [one.shares for one in due if one.shares]:
            totals.save(db, totals.including(db, study.config.categories, releases))
            books.add(db, "erased", len(releases))
        for one in due:
            participants.delete(db, one)
        if books.read(db, "deletions"):
            _drop_small_totals(study, db)
        deletions = books.read(db, "deletions")
    if deletions:
        study.rewrite()
        with study.transaction() as db:
            # If the count has changed, a row may have been deleted after the rewrite.
            if books.read(db, "deletions") == deletions:
                books.add(db, "deletions", -deletions)


def withdraw(study: Study, code: str) -> None:
    """Erase a release without adding it to the totals. The participant keeps the money."""
    letters = re.sub(r"[\s-]", "", code).upper()
    with study.transaction() as db:
        if (found := participants.by_code(db, "-".join(re.findall(".{1,4}", letters)))) is None:
            raise NotFound(
                "unknown_code",
                "The study holds nothing under this code.",
                "Check the code. If it is right, your data has been erased already.",
            )
        participants.delete(db, found)
        books.add(db, "withdrawn", 1)
        if found.shares is None:
            books.add(db, "empty", -1)
    erase_due(study)


def _drop_small_totals(study: Study, db: Database) -> None:
    """Totals of very few people are kept only while other releases may still join them."""
    count = max(total.count for total in totals.including(db, study.config.categories, []).values())
    if 0 < count < limits.SMALLEST_TOTAL and not participants.all_shares(db):
        totals.clear(db)
