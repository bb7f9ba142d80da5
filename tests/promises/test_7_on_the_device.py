import json
import os
import shutil
import socket
import stat
import subprocess
import sys
import zlib
from collections import defaultdict
from pathlib import Path

import pytest

from louver.categories import CATEGORIES
from louver.sources import snapshot
from tests.promises import watcher
from tests.support.brokers import RogueBroker
from tests.support.daemons import PATIENCE, Owner
from tests.support.histories import chromium_history
from tests.support.markets import Market
from tests.support.mints import web_server

VISITS = {"https://www.webmd.com/rash": 4321, "https://github.com/torvalds": 8765}
WORKBOOK = Path(__file__).parents[1] / "sources/statements/statement.xls"
# Words of five letters or more, which ciphertext does not spell by chance.
SECRETS = [
    *(name for name in CATEGORIES if len(name) > 4),
    *("webmd", "github", "torvalds", "broker.example", "browsing"),
]
# Each kind of process that sees the profile, and a part of its command line.
KINDS = {
    "init": "-m louver init",
    "import": "-m louver import",
    "workbook reader": "sheets.py",
    "daemon": "-m louver serve",
    "daemon's worker": "-m louver.api.daemon.child",
}


class Watch:
    """What `watcher.py` needs in a process's environment, and what it notes there."""

    def __init__(self, folder, listener):
        folder.mkdir()
        shutil.copy(watcher.__file__, folder / "sitecustomize.py")
        self.log = folder / "log"
        self.port = listener.getsockname()[1]
        self.control = f"127.0.0.1:{self.port}"
        self.env = {
            "PYTHONPATH": str(folder),
            "PYTHONDONTWRITEBYTECODE": "1",
            "WATCH_LOG": str(self.log),
            "WATCH_CONTROL_PORT": str(self.port),
        }

    def notes(self, action):
        """The command line of the process and the target, for each action of one sort."""
        notes = map(json.loads, self.log.read_text().splitlines())
        return [(process, target) for process, done, target in notes if done == action]

    def by_kind(self, action):
        found = defaultdict(list)
        for process, target in self.notes(action):
            kind = next((kind for kind, part in KINDS.items() if part in process), process)
            found[kind].append(target)
        return found


@pytest.fixture
def watch(tmp_path):
    with socket.create_server(("127.0.0.1", 0)) as listener:
        yield Watch(tmp_path / "watch", listener)


def test_nothing_is_written_in_the_clear_and_only_a_mint_is_contacted(tmp_path, watch):
    owner, scratch = Owner(tmp_path / "owner"), tmp_path / "tmp"
    scratch.mkdir()
    owner.env |= watch.env | dict.fromkeys(["HOME", "TMPDIR", "SQLITE_TMPDIR"], str(scratch))
    owner.run("init")
    owner.run("import", chromium_history(tmp_path / "History", VISITS), WORKBOOK)
    with owner.serve() as daemon, web_server(lambda request: request.send_error(404)) as mint:
        market = Market(owner, daemon, RogueBroker())
        market.import_visits({"https://www.espn.com/": 5}, refresh=True)
        market.buy()
        market.relay("offer", offer="garbage")
        before_the_mint = watch.by_kind("network")
        daemon.request("POST", "/v1/ecash/mints", {"url": mint}, daemon.pair().token)
        daemon.kill()  # Whatever a clean stop would tidy away stays on disk.

    assert before_the_mint == {kind: [watch.control] for kind in KINDS}
    assert set(watch.by_kind("network")["daemon"][1:]) == {mint.removeprefix("http://")}
    assert {program for _, program in watch.notes("start")} == {sys.executable}

    files = [path for path in owner.home.rglob("*") if path.is_file()]
    for content in [daemon.stderr.encode(), *(path.read_bytes() for path in files)]:
        for secret in SECRETS:
            assert secret.encode() not in content
            assert secret.encode("utf-16-le") not in content
    # Counts can't be told from chance bytes, so check that the file holding them is noise.
    database = (owner.home / "vault" / "vault.db").read_bytes()
    assert len(zlib.compress(database)) >= len(database)
    assert list(scratch.iterdir()) == []
    if os.name == "posix":
        for path in [owner.home, *owner.home.rglob("*")]:
            assert stat.S_IMODE(path.stat().st_mode) & 0o077 == 0

    written = {path for _, path in watch.notes("write")} - {os.devnull}
    assert written
    assert all(Path(path).is_relative_to(owner.home) for path in written), written


def test_a_large_query_of_a_history_cannot_spill_to_disk(tmp_path):
    """SQLite unlinks such a file at once, so neither the watcher nor a search would find it."""
    history = chromium_history(tmp_path / "History", {"https://github.com/": 1})
    [store] = snapshot.query(history, lambda db: db.execute("PRAGMA temp_store").fetchone())
    assert store == 2  # Memory.


@pytest.mark.parametrize(
    "contact",
    [
        "socket.socket().connect_ex(tcp)",
        "socket.socket(type=socket.SOCK_DGRAM).sendto(b'', udp)",
        "socket.getaddrinfo(*udp)",
        "import asyncio; asyncio.run(asyncio.open_connection(*tcp))",
    ],
)
def test_the_watcher_notes_other_ways_to_make_contact(watch, contact):
    with socket.socket(type=socket.SOCK_DGRAM) as listener:
        listener.bind(("127.0.0.1", 0))
        udp, tcp = listener.getsockname(), ("127.0.0.1", watch.port)
        command = [sys.executable, "-c", f"import socket; udp, tcp = {udp}, {tcp}; {contact}"]
        subprocess.run(command, env=os.environ | watch.env, check=True, timeout=PATIENCE)
    expected = "{}:{}".format(*(udp if "udp" in contact else tcp))
    assert [address for _, address in watch.notes("network")] == [watch.control, expected]
