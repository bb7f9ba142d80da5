import json
import socket
import subprocess
import sys
from unittest import mock

import keyring.core
import pytest
from keyring.backends import fail

from louver.api.client import running_daemon
from louver.system import keyrings, limits, service
from louver.system.managers import Launchd, Systemd, TaskScheduler
from louver.vault import Vault
from louver.wallet.admin.access import Access
from tests.support.daemons import PATIENCE, Owner, wait_for
from tests.system.computer import computer_of


@pytest.fixture
def computer(tmp_path, monkeypatch, request):
    owner = Owner(tmp_path / '100% of "it\'s" $HOME').init()
    with computer_of(owner, monkeypatch, getattr(request, "param", Systemd)) as computer:
        yield computer


def status(computer):
    return json.loads(computer.louver("service", "status", "--json").stdout)


def install_without_starting(computer):
    computer.starts = False
    with mock.patch.object(service, "_await_daemon"):
        assert computer.louver("service", "install", "--keyring").exit_code == 0
    computer.starts = True


def leftovers(computer):
    names = {path.name for path in computer.owner.home.iterdir() if path.suffix != ".lock"}
    units = {path.name for path in computer.user_folder.rglob("*") if not path.is_dir()}
    return (names | units) - {"vault", "access.json"}


@pytest.mark.parametrize("computer", [Launchd, TaskScheduler], indirect=True)
def test_it_starts_locked_and_goes_without_a_trace(computer):
    assert "starts at login, locked" in computer.louver("service", "install").stdout
    assert status(computer)["daemon"] == {"port": computer.port, "locked": True}
    assert "Removed" in computer.louver("service", "uninstall").stderr
    assert status(computer)["daemon"] is None
    assert leftovers(computer) == set()
    assert "no service" in computer.louver("service", "uninstall").stderr


def test_installing_again_keeps_the_port_and_can_leave_the_keyring(computer):
    install_without_starting(computer)
    computer.owner.passphrase_file.write_text("a slip")
    assert "wrong_passphrase" in computer.louver("service", "install", "--keyring").stderr
    assert computer.enabled
    assert status(computer)["keyring"]

    assert computer.louver("service", "install", LOUVER_PORT=None).exit_code == 0
    assert status(computer)["daemon"] == {"port": computer.port, "locked": True}
    assert not computer.keyring_file.exists()
    assert not keyrings.enrolled(computer.owner.home)


def test_the_keyring_unlocks_it_and_a_confirmed_erase_takes_both(computer):
    computer.louver("service", "install", "--keyring")
    assert "not_confirmed" in computer.louver("erase").stderr
    assert status(computer)["daemon"] == {"port": computer.port, "locked": False}
    assert computer.louver("erase", "--yes").exit_code == 0
    assert computer.process.poll() == 0
    assert not computer.owner.home.exists()
    assert not computer.manager.file.exists()
    assert not computer.keyring_file.exists()


def test_with_no_service_manager_nothing_is_left(computer):
    computer.reachable = False
    assert "no_service_manager" in computer.louver("service", "install", "--keyring").stderr
    assert leftovers(computer) == set()
    assert not list(computer.user_folder.iterdir())


def test_a_service_that_does_not_start_is_taken_back(computer, monkeypatch):
    computer.starts = False
    monkeypatch.setattr(limits, "START_SECONDS", 0)
    assert "service_failed" in computer.louver("service", "install", "--keyring").stderr
    assert leftovers(computer) == set()
    assert not computer.enabled
    assert not computer.keyring_file.exists()
    assert not keyrings.enrolled(computer.owner.home)


def test_it_can_be_removed_when_the_manager_and_the_keyring_are_out_of_reach(computer, monkeypatch):
    install_without_starting(computer)
    computer.reachable = False
    monkeypatch.setattr(keyring.core, "_keyring_backend", fail.Keyring())
    assert "Delete its entry" in computer.louver("service", "uninstall").stderr
    assert leftovers(computer) == set()
    assert not keyrings.enrolled(computer.owner.home)


def test_a_taken_port(computer):
    with socket.create_server(("127.0.0.1", computer.port)):
        assert "port_taken" in computer.louver("service", "install").stderr
    assert leftovers(computer) == set()


def test_a_folder_with_a_line_break_cannot_add_to_the_unit(computer):
    home = computer.owner.folder / "a\nExecStartPre=b"
    computer.owner.home.rename(home)
    assert "bad_service_path" in computer.louver("service", "install", LOUVER_HOME=str(home)).stderr
    assert Vault.exists(home)


def test_with_no_console_and_no_secret_it_starts_locked_and_logs_why(computer):
    home = computer.owner.home
    script = "import sys, louver.cli as c; sys.stdin = sys.stdout = sys.stderr = None; c.main()"
    command = [sys.executable, "-c", script, "serve", "--keyring"]
    computer.process = subprocess.Popen(command, env=computer.owner.env)
    daemon = wait_for(lambda: running_daemon(home))
    assert daemon.call("GET", "/v1/status")["locked"]
    assert "no_keyring_secret" in (home / "daemon.log").read_text()

    assert "daemon_running" in computer.louver("service", "install").stderr
    assert not computer.manager.file.exists()
    assert "still runs" in computer.louver("service", "uninstall").stderr

    assert "after 30m idle" in computer.louver("lock", "--after", "30m").stderr
    assert daemon.call("GET", "/v1/idle-time") == {"seconds": 1800}
    computer.process.terminate()
    assert computer.process.wait(PATIENCE) == 0


@pytest.mark.parametrize(("time", "seconds"), [("2h", 7200), ("never", None), ("0s", 900)])
def test_the_idle_time_is_stored_with_no_daemon(computer, time, seconds):
    assert computer.louver("lock", "--after", time).exit_code == (time == "0s")
    assert Access(computer.owner.home).idle_seconds() == seconds
