"""Running `louver` on a pseudo-terminal of 80 columns and 24 lines."""

import os
import re
import select
from contextlib import contextmanager

import pytest

from tests.support import forks
from tests.support.daemons import PATIENCE


class Terminal:
    def __init__(self, keyboard, process):
        self._keyboard, self._process = keyboard, process
        self._printed, self._answered = b"", 0

    @property
    def text(self):
        return re.sub(r"\x1b\[[\d;]*m|\r", "", self._printed.decode(errors="replace"))

    def wait_for(self, question):
        while question not in self.text[self._answered :]:
            assert self._read(), self.text
        self._answered = len(self.text)

    def answer(self, question, typed):
        self.wait_for(question)
        self.type(typed)

    def type(self, typed):
        os.write(self._keyboard, f"{typed}\n".encode())

    def finish(self):
        """The exit status."""
        while self._read():
            pass
        return self._process.wait(PATIENCE)

    def _read(self):
        assert select.select([self._keyboard], [], [], PATIENCE)[0], self.text
        try:
            more = os.read(self._keyboard, 4096)
        except OSError:  # On Linux, that is the end of the output.
            return False
        self._printed += more
        return bool(more)


@contextmanager
def on_terminal(owner, *args):
    termios = pytest.importorskip("termios")
    keyboard, screen = os.openpty()
    termios.tcsetwinsize(screen, (24, 80))
    env = {name: value for name, value in owner.env.items() if name not in ("COLUMNS", "LINES")}
    process = forks.start("louver", list(map(str, args)), env, screen, screen, screen)
    os.close(screen)
    try:
        yield Terminal(keyboard, process)
    finally:
        process.kill()
        os.close(keyboard)


def screen_of(owner, *args):
    """The lines that a command prints, errors included."""
    with on_terminal(owner, *args) as terminal:
        terminal.finish()
    return terminal.text.splitlines()
