"""A forked process must be as separate from the others as one that starts in the usual way."""

import os
import signal
import subprocess
import sys

import pytest

from tests.support.daemons import Owner

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="Only Linux forks.")


def test_a_daemon_has_a_pid_and_takes_signals(tmp_path):
    with Owner(tmp_path).init().serve() as daemon:
        assert not isinstance(daemon.process, subprocess.Popen)
        with pytest.raises(subprocess.TimeoutExpired):
            daemon.process.wait(0)
        os.kill(daemon.pid, signal.SIGKILL)
        assert daemon.process.wait() == -signal.SIGKILL


def test_a_command_has_its_own_folder_streams_and_exit_status(tmp_path, monkeypatch):
    owner = Owner(tmp_path).init()
    monkeypatch.chdir(tmp_path)
    owner.run("backup", "copy")
    assert (tmp_path / "copy").exists()
    assert owner.run("classify", "--kind", "site", input="bbc.com\n").stdout == "news\n"
    refused = owner.run("no-such-command", check=False)
    assert (refused.returncode, refused.stdout) == (2, "")
    assert "No such command" in refused.stderr


def test_a_variable_that_python_reads_at_start_takes_effect(tmp_path):
    owner = Owner(tmp_path)
    owner.env["PYTHONPROFILEIMPORTTIME"] = "1"
    assert "louver.cli" in owner.run("--version").stderr
