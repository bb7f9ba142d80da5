"""How errors and HTTP statuses correspond, for the server and for its client."""

from collections.abc import Mapping

from louver.errors import Conflict, Denied, Invalid, Locked, LouverError, NotFound, Unavailable
from louver_common.errors import Step

STATUSES: dict[type[LouverError], int] = {
    Invalid: 400,
    Denied: 403,
    NotFound: 404,
    Conflict: 409,
    Locked: 423,
    Unavailable: 503,
}


class Refused(LouverError):
    """An HTTP-level error. It contains no wallet data, so any caller may see it."""

    def __init__(
        self,
        status: int,
        code: str,
        message: str,
        advice: str | Step,
        headers: Mapping[str, str] | None = None,
    ) -> None:
        super().__init__(code, message, advice)
        self.status = status
        self.headers = headers or {}


def status_of(error: LouverError) -> int:
    if isinstance(error, Refused):
        return error.status
    return next((status for kind, status in STATUSES.items() if isinstance(error, kind)), 500)


def error_from(status: int, code: str, message: str, advice: str) -> LouverError:
    for kind, its_status in STATUSES.items():
        if status == its_status:
            return kind(code, message, advice)
    return Refused(status, code, message, advice)
