import json
import os
import stat
import zlib

from louver.categories import CATEGORIES
from tests.support.brokers import RogueBroker
from tests.support.daemons import Owner
from tests.support.histories import chromium_history
from tests.support.markets import Market

VISITS = {"https://www.webmd.com/rash": 4321, "https://github.com/torvalds": 8765}
# Words of five letters or more, which ciphertext does not spell by chance.
SECRETS = [
    *(name for name in CATEGORIES if len(name) > 4),
    *("webmd", "github", "torvalds", "broker.example", "browsing"),
]

# Loaded by every Python process of the wallet, its children included.
WATCHER = """
import json, os, sys

log = os.open(os.environ["WATCH_LOG"], os.O_WRONLY | os.O_APPEND | os.O_CREAT)

def watch(event, arguments):
    if event in ("socket.connect", "socket.sendto"):
        note = ["network", str(arguments[1])]
    elif event in ("socket.getaddrinfo", "socket.gethostbyname"):
        note = ["network", str(arguments[0])]
    elif event == "open" and isinstance(arguments[0], (str, os.PathLike)):
        note = arguments[2] & (os.O_WRONLY | os.O_RDWR) and ["write", os.fspath(arguments[0])]
    else:
        return
    if note:
        os.write(log, json.dumps(note).encode() + b"\\n")

sys.addaudithook(watch)
"""


def test_nothing_is_written_in_the_clear_and_nothing_is_contacted(tmp_path):
    owner = Owner(tmp_path / "owner")
    scratch, hooks, log = tmp_path / "tmp", tmp_path / "hooks", tmp_path / "watched"
    scratch.mkdir()
    hooks.mkdir()
    (hooks / "sitecustomize.py").write_text(WATCHER)
    owner.env |= {
        **dict.fromkeys(["HOME", "TMPDIR", "SQLITE_TMPDIR"], str(scratch)),
        "PYTHONPATH": str(hooks),
        "PYTHONDONTWRITEBYTECODE": "1",
        "WATCH_LOG": str(log),
    }
    owner.run("init")
    owner.run("import", chromium_history(tmp_path / "History", VISITS))
    with owner.serve() as daemon:
        market = Market(owner, daemon, RogueBroker())
        market.import_visits({"https://www.espn.com/": 5}, refresh=True)
        market.buy()
        market.relay("offer", offer="garbage")
        daemon.kill()  # Whatever a clean stop would tidy away stays on disk.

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

    notes = [json.loads(line) for line in log.read_text().splitlines()]
    written = {path for kind, path in notes if kind == "write"} - {os.devnull}
    assert written
    assert all(path.startswith(str(owner.home)) for path in written), written
    assert all("127.0.0.1" in address for kind, address in notes if kind == "network")
