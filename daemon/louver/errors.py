"""The errors that an owner may see."""

from louver.steps import Do
from louver_common.errors import Conflict, Denied, Invalid, LouverError, NotFound, Step, Unavailable

__all__ = ["Conflict", "Denied", "Invalid", "Locked", "LouverError", "NotFound", "Unavailable"]


class Locked(LouverError):
    """The vault's key is not in memory."""

    def __init__(
        self,
        code: str = "locked",
        message: str = "The wallet is locked.",
        advice: str | Step | None = None,
    ) -> None:
        super().__init__(code, message, advice or Do.unlock())
