import subprocess
import sys
import textwrap
from contextlib import contextmanager

import pytest

from louver.errors import LouverError

PASSPHRASE = "five quite ordinary words here"


def add(db, *texts):
    db.executemany("INSERT INTO notes VALUES (?)", [(text,) for text in texts])


def notes(vault):
    with vault.read() as db:
        return [text for (text,) in db.execute("SELECT text FROM notes ORDER BY rowid")]


def contents(folder):
    return {path: path.read_bytes() for path in folder.rglob("*") if path.is_file()}


def flip(data, at):
    return data[:at] + bytes([data[at] ^ 1]) + data[at:][1:]


@contextmanager
def refused(code, kind=LouverError):
    with pytest.raises(kind) as caught:
        yield
    assert caught.value.code == code


@contextmanager
def process(home, script):
    """Run a script that has `home` and `PASSPHRASE`. It is killed when the block ends."""
    preamble = (
        "import os, pathlib, sys\n"
        "from louver.errors import LouverError\n"
        "from louver.vault import CHEAP_COST, Vault, migrations\n"
        "home, PASSPHRASE = pathlib.Path(sys.argv[1]), sys.argv[2]\n"
    )
    command = [sys.executable, "-uc", preamble + textwrap.dedent(script), home, PASSPHRASE]
    with subprocess.Popen(
        command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True
    ) as child:
        try:
            yield child
        finally:
            child.kill()


def as_far_as(now, then):
    """`now`, less the fields that have been added since."""
    if isinstance(then, dict) and isinstance(now, dict):
        return {key: as_far_as(now[key], then[key]) for key in then.keys() & now.keys()}
    if isinstance(then, list) and isinstance(now, list) and len(now) == len(then):
        return list(map(as_far_as, now, then))
    return pytest.approx(now, abs=1e-12) if isinstance(now, float) else now
