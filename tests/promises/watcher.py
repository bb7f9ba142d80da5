"""Notes each file that a Python process writes, each address it uses and each program it starts.

As `sitecustomize.py` on PYTHONPATH, it is loaded by every process of a wallet. To show that it
works there, the process at once makes a connection of its own, to the test's listener.
It sees what goes through Python, and not what a compiled library does by itself.
"""

import json
import os
import socket
import sys

WITHOUT_TRAFFIC = {"socket.__new__", "socket.bind", "socket.gethostname"}
STARTS = {"subprocess.Popen", "os.exec", "os.posix_spawn", "os.startfile", "os.system"}


def describe(event, arguments):
    """Every use of a socket counts, so that a new way to send or to look up is not missed."""
    if event == "open" and not isinstance(arguments[0], int):
        return arguments[2] & (os.O_WRONLY | os.O_RDWR) and ("write", os.fsdecode(arguments[0]))
    if event in STARTS:
        return "start", str(arguments[0] or arguments[1])
    if not event.startswith("socket.") or event in WITHOUT_TRAFFIC:
        return None
    address = arguments[1] if isinstance(arguments[0], socket.SocketType) else arguments
    return "network", ":".join(map(str, address[:2])) if isinstance(address, tuple) else address


def watch(log):
    def note(event, arguments):
        if seen := describe(event, arguments):
            os.write(log, json.dumps([" ".join(sys.orig_argv[1:]), *seen]).encode() + b"\n")

    sys.addaudithook(note)


if __name__ == "sitecustomize":
    watch(os.open(os.environ["WATCH_LOG"], os.O_WRONLY | os.O_APPEND | os.O_CREAT))
    with socket.socket() as control:
        control.connect(("127.0.0.1", int(os.environ["WATCH_CONTROL_PORT"])))
