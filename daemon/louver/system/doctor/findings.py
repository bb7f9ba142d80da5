"""What a check finds."""

from collections.abc import Callable, Mapping
from typing import Literal, NamedTuple

from louver.errors import LouverError

State = Literal["ok", "note", "broken"]
REINSTALL = "Install Louver again, into a new virtual environment."


class Verdict(NamedTuple):
    state: State
    code: str
    message: str
    advice: str = ""


def ok(message: str) -> Verdict:
    return Verdict("ok", "ok", message)


def findings_of(checks: Mapping[str, Callable[[], Verdict]]) -> dict[str, Verdict]:
    return {name: _verdict(check) for name, check in checks.items()}


def _verdict(check: Callable[[], Verdict]) -> Verdict:
    try:
        return check()
    except LouverError as error:
        return Verdict("broken", error.code, error.message, error.advice)
    except OSError as error:
        return Verdict("broken", "unreadable", f"{error}.", "Check the path and its permissions.")
    except Exception as error:  # noqa: BLE001
        # The error's text is left out, because it could contain data from the vault.
        message = f"The check failed unexpectedly ({type(error).__name__})."
        return Verdict("broken", "check_failed", message, f"{REINSTALL} If that fails, report it.")
