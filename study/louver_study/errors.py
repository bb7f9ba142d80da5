"""The refusals that several steps of a study share."""

from louver_common.errors import Conflict, Unavailable


def busy(wait: str = "a moment") -> Unavailable:
    return Unavailable("busy", "The study is busy.", f"Try again in {wait}.")


def closed() -> Conflict:
    return Conflict("closed", "This study has ended.", "Thank you for your interest.")


def full() -> Conflict:
    return Conflict(
        "full",
        "This study has no money left for another participant.",
        "Nothing was shared. You can try this link again later.",
    )
