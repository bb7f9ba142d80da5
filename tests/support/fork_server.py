"""The server behind `forks.py`. It loads Louver's code and data, and never opens a wallet.

For each request it forks a process, and reports its pid and then its exit status.
"""

import asyncio
import atexit
import gc
import importlib
import marshal
import os
import pkgutil
import runpy
import select
import signal
import socket
import sys
from contextlib import suppress
from pathlib import Path

import numpy as np

import louver
import louver_cashu
import louver_protocol
import louver_study
from louver import categories

CLIENT = Path(__file__).with_name("fork_client.py")
# Libraries that Louver imports only when it needs them.
LIBRARIES = ["filelock", "rich.console", "rich.table"]

exit_status = []


def preload():
    ours = [
        module.name
        for package in (louver, louver_cashu, louver_protocol, louver_study)
        for module in pkgutil.walk_packages(package.__path__, f"{package.__name__}.")
        if not module.name.endswith("__main__")
    ]
    for name in (*ours, *LIBRARIES):
        with suppress(ImportError):  # A process that needs it will report this itself.
            importlib.import_module(name)
    for kind in ("site", "search", "merchant"):  # This loads the categoriser's lists and model.
        categories.classify(kind, ["www.quietgardenbooks.com", "quiet garden books"])
    gc.freeze()  # Or each process would copy all of this memory as it collects garbage.


def serve(address):
    """Returns only in a new process, with the request that it must run."""
    pids = {}  # By the channel that asked for each. A pid stays reserved until that is closed.
    endings = {}  # The channel of each running process, by a file that is readable once it ends.
    with socket.socket(socket.AF_UNIX, socket.SOCK_SEQPACKET) as listener:
        listener.bind(address)
        listener.listen()
        os.write(1, b"ready\n")
        while (ready := select.select([*endings, *pids, listener, 0], [], [])[0][0]) != 0:
            if ready in endings:
                report_exit(ready, endings.pop(ready))
            elif ready in pids:
                end(pids.pop(ready))
                ready.close()
            else:
                channel, _ = listener.accept()
                message, streams, _, _ = socket.recv_fds(channel, 2**20, 3)
                if (pid := os.fork()) == 0:
                    keep_only(streams, [channel, *pids], endings)
                    return marshal.loads(message)
                for stream in streams:
                    os.close(stream)
                pids[channel], endings[os.pidfd_open(pid)] = pid, channel
                tell(channel, pid)
    for pid in pids.values():
        end(pid)
    os._exit(0)


def tell(channel, number):
    with suppress(OSError):  # The client has gone.
        channel.send(b"%d" % number)


def report_exit(ending, channel):
    with suppress(ChildProcessError):  # The client has gone, and the process with it.
        how = os.waitid(os.P_PIDFD, ending, os.WEXITED | os.WNOWAIT)
        tell(channel, how.si_status if how.si_code == os.CLD_EXITED else -how.si_status)
    os.close(ending)


def end(pid):
    os.kill(pid, signal.SIGKILL)
    os.waitpid(pid, 0)


def keep_only(streams, channels, endings):
    """Give a new process its standard streams, and none of the server's files."""
    for number, stream in enumerate(streams):
        os.dup2(stream, number)
    for file in (*streams, *endings):
        os.close(file)
    for channel in channels:
        channel.close()


def reopen_streams():
    """Python's stream objects remember what kind of file they were opened on."""
    for number, name in enumerate(["stdin", "stdout", "stderr"]):
        old = getattr(sys, name)
        new = os.fdopen(number, old.mode, -1, old.encoding, old.errors, "\n", closefd=False)
        line_buffering = name == "stderr" or new.isatty()
        new.reconfigure(line_buffering=line_buffering, write_through=old.write_through)
        setattr(sys, name, new)
        setattr(sys, f"__{name}__", new)


def fork_workers_too(address):
    """Have a daemon's worker processes come from the server, which never held the daemon's key."""
    spawn = asyncio.create_subprocess_exec

    def start(*command, **options):
        if command[:-1] == (sys.executable, "-P", "-m") and "env" not in options:
            command = (sys.executable, "-I", "-S", CLIENT, address, command[-1])
        return spawn(*command, **options)

    asyncio.create_subprocess_exec = start


def run(module, args, env, folder, umask):
    os.environ.clear()
    os.environ.update(env)
    os.chdir(folder)
    os.umask(umask)
    reopen_streams()
    np.random.seed()  # The standard library's `random` does this by itself after a fork.
    sys.argv[1:] = args
    # runpy warns if the module that it must run is loaded already.
    if sys.modules.pop(f"{module}.__main__", None) is None:
        sys.modules.pop(module, None)
    try:
        runpy.run_module(module, run_name="__main__", alter_sys=True)
    except SystemExit as stop:
        if isinstance(stop.code, int):
            exit_status.append(stop.code)
        raise
    exit_status.append(0)


def exit_quickly():
    """The last exit handler. It skips only the freeing of modules, which is slow after a fork."""
    if exit_status:
        sys.stdout.flush()
        sys.stderr.flush()
        os._exit(exit_status[0])


if __name__ == "__main__":
    atexit.register(exit_quickly)
    preload()
    request = serve(sys.argv[1])
    fork_workers_too(sys.argv[1])
    run(*request)
