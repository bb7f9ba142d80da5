"""The server behind `forks.py`. It loads Louver's code and data, and never opens a wallet.

For each request it forks a keeper, which forks the process, and reports its pid and exit status.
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
import threading
from contextlib import suppress
from pathlib import Path

import numpy as np

import louver
import louver_study
from louver import categories

CLIENT = Path(__file__).with_name("fork_client.py")
# Libraries that Louver imports only when it needs them.
LIBRARIES = ["filelock", "rich.console", "rich.table"]

exit_status = []


def preload():
    ours = [
        module.name
        for package in (louver, louver_study)
        for module in pkgutil.walk_packages(package.__path__, f"{package.__name__}.")
    ]
    for name in (*ours, *LIBRARIES):
        with suppress(ImportError):  # A process that needs it will report this itself.
            importlib.import_module(name)
    for kind in ("site", "search", "merchant"):  # This loads the categoriser's lists and model.
        categories.classify(kind, ["www.quietgardenbooks.com", "quiet garden books"])
    gc.freeze()  # Or each process would copy all of this memory as it collects garbage.


def serve(address):
    """Returns only in a new process, with the request that it must run."""
    with socket.socket(socket.AF_UNIX, socket.SOCK_SEQPACKET) as listener:
        listener.bind(address)
        listener.listen()
        os.write(1, b"ready\n")
        while listener in select.select([listener, 0], [], [])[0]:
            channel, _ = listener.accept()
            with channel:
                if os.fork() == 0:
                    listener.close()
                    return fork_and_keep(channel)
            with suppress(ChildProcessError):
                while os.waitpid(-1, os.WNOHANG)[0]:
                    pass
    sys.exit()


def fork_and_keep(channel):
    message, streams, _, _ = socket.recv_fds(channel, 2**20, 3)
    if (pid := os.fork()) == 0:
        for number, stream in enumerate(streams):
            os.dup2(stream, number)
            os.close(stream)
        return marshal.loads(message)
    try:
        for stream in (0, 1, *streams):
            os.close(stream)
        channel.send(b"%d" % pid)
        threading.Thread(target=report_exit, args=(channel, pid)).start()
        channel.recv(1)
    finally:
        os.kill(pid, signal.SIGKILL)
        os.waitpid(pid, 0)
        os._exit(0)


def report_exit(channel, pid):
    with suppress(OSError):  # The client has gone.
        end = os.waitid(os.P_PID, pid, os.WEXITED | os.WNOWAIT)
        channel.send(b"%d" % (end.si_status if end.si_code == os.CLD_EXITED else -end.si_status))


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
