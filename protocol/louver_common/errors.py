"""Errors meant for a person: each names its cause and the next step."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Action:
    """What to do next, as data, so that a client can say it in its own words."""

    name: str
    values: dict[str, str]
    choices: list[dict[str, str]]
    """For `set_options`: the ways to read a file, of which the owner picks one."""


@dataclass(frozen=True)
class Step:
    """An action, and the words for it in a terminal."""

    advice: str
    action: Action


class LouverError(Exception):
    """A failure that the command line prints and the API returns, without a traceback.

    `code` is a stable snake_case name for programs. `message` says what is wrong, and `advice`
    what to do about it, each as whole sentences.
    """

    def __init__(self, code: str, message: str, advice: str | Step) -> None:
        super().__init__(code, message, advice)
        self.code = code
        self.message = message
        self.advice = advice if isinstance(advice, str) else advice.advice
        self.step = None if isinstance(advice, str) else advice

    def __str__(self) -> str:
        return f"{self.message} {self.advice}"


class Invalid(LouverError):
    """The input is wrong, whatever is stored."""


class NotFound(LouverError):
    """The input names something that does not exist."""


class Conflict(LouverError):
    """The request is valid, but the current state does not allow it."""


class Denied(LouverError):
    """A passphrase, code or token is wrong, or does not permit this request."""


class Unavailable(LouverError):
    """A disk, port, file or server failed. The same request may work later."""
