"""What a study refuses."""

from louver_common.errors import LouverError


class StudyError(LouverError):
    """A request or a command that the study refuses."""


def busy() -> StudyError:
    return StudyError("busy", "The study is busy.", "Try again in a moment.")


def closed() -> StudyError:
    return StudyError("closed", "This study has ended.", "Thank you for your interest.")


def full() -> StudyError:
    return StudyError(
        "full",
        "This study has no money left for another participant.",
        "Nothing was shared. You can try this link again later.",
    )
