"""Stand-ins for the service managers and the keyring, so that no test touches the real ones."""

import os
import plistlib
import shlex
import socket
import subprocess
import sys
from contextlib import contextmanager
from pathlib import Path
from types import SimpleNamespace
from xml.etree import ElementTree

import keyring.core
from click.testing import CliRunner
from keyring.backends import SecretService

from louver.cli import main
from louver.system import managers
from louver.system.managers import manager
from tests.support.manuals import ROOT


class FileKeyring(SecretService.Keyring):
    """Passes for a trusted keyring, and keeps its one secret in the scratch home."""

    priority = 0

    def get_password(self, service, username):
        return self._file.read_text() if self._file.exists() else None

    def set_password(self, service, username, password):
        self._file.write_text(password)

    def delete_password(self, service, username):
        self._file.unlink()

    @property
    def _file(self):
        return Path(os.environ["TEST_KEYRING_FILE"])


class Computer:
    """Answers for systemctl, launchctl and schtasks, and runs what the definition says."""

    def __init__(self, owner, monkeypatch, kind):
        self.owner = owner
        self.reachable, self.starts, self.enabled = True, True, False
        self.process = None
        self.user_folder = owner.folder / "user"
        self.user_folder.mkdir()
        self.keyring_file = owner.folder / "keyring"
        self.port = free_port()
        owner.env |= {
            "HOME": str(self.user_folder),
            "XDG_CONFIG_HOME": str(self.user_folder / ".config"),
            "LOUVER_PORT": str(self.port),
            "PYTHON_KEYRING_BACKEND": "tests.system.computer.FileKeyring",
            "PYTHONPATH": str(ROOT),
            "TEST_KEYRING_FILE": str(self.keyring_file),
        }
        for name in ("HOME", "XDG_CONFIG_HOME", "TEST_KEYRING_FILE"):
            monkeypatch.setenv(name, owner.env[name])
        monkeypatch.setattr(keyring.core, "_keyring_backend", FileKeyring())
        monkeypatch.setitem(managers._BY_PLATFORM, sys.platform, kind)
        tools = SimpleNamespace(**vars(subprocess) | {"run": self._answer})
        monkeypatch.setattr(manager, "subprocess", tools)
        self.manager = kind(owner.home)

    def louver(self, *args, **variables):
        """Run a command in this process, where the stand-ins are."""
        return CliRunner().invoke(main, list(map(str, args)), env=self.owner.env | variables)

    def log_in(self):
        self.log_out()
        # A manager knows nothing of the shell's variables.
        env = {name: value for name, value in self.owner.env.items() if "LOUVER_" not in name}
        with (self.owner.folder / "journal").open("w") as log:
            command = command_in(self.manager.file)
            self.process = subprocess.Popen(command, env=env, stdin=subprocess.DEVNULL, stderr=log)

    def log_out(self):
        if self.process:
            self.process.terminate()
            self.process.wait()

    def _answer(self, command, **_):
        words, works = set(command), self.reachable
        if works and words & {"disable", "bootout", "/End"}:
            self.log_out()
            self.enabled = False
        elif works and words & {"--now", "bootstrap", "/Run"}:
            self.enabled = True
            if self.starts:
                self.log_in()
        elif words & {"is-enabled", "print", "/Query"} and self.manager.name in command[-1]:
            works = works and self.enabled
        return subprocess.CompletedProcess(command, int(not works), "", "Failed to connect")


@contextmanager
def computer_of(owner, monkeypatch, kind=managers.Systemd):
    computer = Computer(owner, monkeypatch, kind)
    try:
        yield computer
    finally:
        computer.log_out()


def command_in(definition):
    if definition.suffix == ".plist":
        return plistlib.loads(definition.read_bytes())["ProgramArguments"]
    if definition.suffix == ".xml":
        arguments = ElementTree.parse(definition).findtext(".//{*}Arguments")
        return [sys.executable, *shlex.split(arguments)]
    line = definition.read_text().partition("ExecStart=:")[2].partition("\n")[0]
    return shlex.split(line.replace("%%", "%"))


def free_port():
    with socket.create_server(("127.0.0.1", 0)) as listener:
        return listener.getsockname()[1]
