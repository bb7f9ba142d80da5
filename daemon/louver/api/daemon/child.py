"""Running one function in a process of its own.

Parsing a large file would hold the GIL, which stops the event loop, and would leave the daemon
using much memory. A new process also has no copy of the vault's key.
"""

import asyncio
import os
import pickle
import sys
from collections.abc import Callable
from contextlib import suppress
from subprocess import DEVNULL, PIPE
from typing import TypeVar, TypeVarTuple

from louver.api.daemon.logs import describe
from louver.errors import LouverError, Unavailable

_Result = TypeVar("_Result")
_Arguments = TypeVarTuple("_Arguments")


async def run(function: Callable[[*_Arguments], _Result], *arguments: *_Arguments) -> _Result:
    """The function's result. Cancelling the call kills the process."""
    task = pickle.dumps(sys.path) + pickle.dumps((function, arguments))
    # -P keeps the working folder's files from being imported.
    process = await asyncio.create_subprocess_exec(
        sys.executable, "-P", "-m", __name__, stdin=PIPE, stdout=PIPE, stderr=DEVNULL
    )
    try:
        output, _ = await process.communicate(task)
    finally:
        if process.returncode is None:
            with suppress(ProcessLookupError):
                process.kill()
            await process.wait()
    if process.returncode != 0:
        raise _failure(f"exit status {process.returncode}")
    outcome: _Result | LouverError = pickle.loads(output)  # noqa: S301 (our own child wrote it)
    if isinstance(outcome, LouverError):
        raise outcome
    return outcome


def _failure(cause: str) -> Unavailable:
    return Unavailable(
        "worker_failed",
        f"The daemon's worker process failed ({cause}).",
        "Try again, or do the same on the command line.",
    )


def _main() -> None:
    with os.fdopen(os.dup(1), "wb") as parent:
        os.dup2(2, 1)  # Whatever the function prints must not mix with its result.
        sys.path[:] = pickle.load(sys.stdin.buffer)  # noqa: S301
        function, arguments = pickle.load(sys.stdin.buffer)  # noqa: S301
        try:
            outcome = function(*arguments)
        except LouverError as error:
            outcome = error
        except Exception as error:  # noqa: BLE001
            outcome = _failure(describe(error))
        pickle.dump(outcome, parent)


if __name__ == "__main__":
    _main()
