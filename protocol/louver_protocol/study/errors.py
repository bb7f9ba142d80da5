"""What a study refuses."""


class StudyError(Exception):
    """`code` is a stable name. `message` says what is wrong, and `advice` what to do next."""

    def __init__(self, code: str, message: str, advice: str) -> None:
        super().__init__(code, message, advice)
        self.code = code
        self.message = message
        self.advice = advice

    def __str__(self) -> str:
        return f"{self.message} {self.advice}"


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
