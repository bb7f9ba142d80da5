"""The base of the errors that the Cashu client and the study show to a person."""


class ExplainedError(Exception):
    """`code` is a stable name. `message` says what is wrong, and `advice` what to do next."""

    def __init__(self, code: str, message: str, advice: str) -> None:
        super().__init__(code, message, advice)
        self.code = code
        self.message = message
        self.advice = advice

    def __str__(self) -> str:
        return f"{self.message} {self.advice}"
