"""The refusals that several steps of a study share."""

from louver_common.errors import Conflict, Unavailable


def busy() -> Unavailable:
    return Unavailable("busy", "The study is busy.", "Try again in a moment.")


def closed() -> Conflict:
    return Conflict("closed", "This study has ended.", "Thank you for your interest.")


def full() -> Conflict:
    return Conflict(
        "full",
        "This study has no money left for another participant.",
        "Nothing was shared. You can try this link again later.",
    )
