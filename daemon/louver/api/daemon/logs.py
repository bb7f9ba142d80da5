"""What the daemon logs: the type of a failure and its place in the code.

Logs stay readable after locking, and an exception's text may quote a request or the profile.
So no text is logged, not even from libraries.
"""

import logging
import traceback
from pathlib import Path

_FRAMES = 6


def describe(error: BaseException) -> str:
    frames = reversed(traceback.extract_tb(error.__traceback__, limit=-_FRAMES))
    places = " < ".join(_place(frame.filename, frame.lineno) for frame in frames)
    return f"{type(error).__name__} at {places}"


def log_to_stderr() -> None:
    handler = logging.StreamHandler()
    handler.setFormatter(_WithoutText())
    logging.basicConfig(handlers=[handler], force=True)
    logging.captureWarnings(True)


class _WithoutText(logging.Formatter):
    def format(self, record: logging.LogRecord) -> str:
        error = record.exc_info[1] if record.exc_info else None
        what = describe(error) if error else f"at {_place(record.pathname, record.lineno)}"
        return f"{self.formatTime(record)} {record.levelname} {what}"


def _place(file: str, line: int | None) -> str:
    return f"{'/'.join(Path(file).parts[-2:])}:{line}"
