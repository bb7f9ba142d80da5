"""Asking the fork server for a process.

As a program, `fork_client.py ADDRESS MODULE ...` stands in for `python -P -m MODULE ...`. It needs
only the standard library, so it starts quickly.
"""

import marshal
import os
import socket
import sys


def request(address, module, args, env, streams):
    """A channel that gives the pid, and then the exit status. Closing it kills the process."""
    umask = os.umask(0o077)
    os.umask(umask)
    channel = socket.socket(socket.AF_UNIX, socket.SOCK_SEQPACKET)
    channel.connect(address)
    env = {name: os.fspath(value) for name, value in env.items()}
    message = marshal.dumps((module, list(args), env, os.getcwd(), umask))  # noqa: PTH109
    socket.send_fds(channel, [message], streams)
    return channel


def read_number(channel):
    return int(channel.recv(32))


if __name__ == "__main__":
    channel = request(*sys.argv[1:3], sys.argv[3:], os.environ, [0, 1, 2])
    read_number(channel)
    sys.exit(read_number(channel))
