import os
import signal
import socket
import stat
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor

import pytest
from click.testing import CliRunner

from louver.api.client import Client, running_daemon
from louver.api.identity import DEFAULT_PORT, PairingCode
from louver.cli import main
from tests.support.daemons import PATIENCE, Owner, wait_for


@pytest.fixture
def owner(tmp_path):
    return Owner(tmp_path).init()


def louver(owner, *args):
    """Run a command in this process, which saves starting Python."""
    return CliRunner().invoke(main, args, env={"LOUVER_PORT": None} | owner.env)


def is_locked(owner):
    return running_daemon(owner.home).call("GET", "/v1/status")["locked"]


def test_lock_and_unlock(owner):
    with owner.serve() as daemon:
        assert not is_locked(owner)
        assert louver(owner, "lock").exit_code == 0
        assert is_locked(owner)

        owner.passphrase_file.write_text("not the passphrase")
        assert "wrong_passphrase" in louver(owner, "unlock").stderr
        assert is_locked(owner)

        owner.passphrase_file.write_text(owner.passphrase)
        assert "locks after 15m" in louver(owner, "unlock").stderr
        assert not is_locked(owner)
        assert owner.passphrase not in daemon.stderr


def test_lock_and_unlock_with_no_daemon(owner):
    assert louver(owner, "lock").exit_code == 0
    result = louver(owner, "unlock")
    assert result.exit_code == 1
    assert "louver start" in result.stderr


def test_it_locks_when_idle(owner):
    with owner.serve("--lock-after", "1s") as daemon:
        assert "unlocked. It locks after 1s" in daemon.stderr
        wait_for(lambda: is_locked(owner))


def test_with_no_passphrase_and_no_terminal_it_starts_locked_and_stops_on_ctrl_c(owner):
    del owner.env["LOUVER_PASSPHRASE_FILE"]
    with owner.serve() as daemon:
        assert is_locked(owner)
        daemon.process.send_signal(signal.SIGINT)
        assert daemon.process.wait(PATIENCE) == 0
    assert daemon.stderr.endswith("Stopped. The wallet is locked.\n")


def test_on_a_terminal_it_asks(owner):
    termios = pytest.importorskip("termios")
    del owner.env["LOUVER_PASSPHRASE_FILE"]
    keyboard, terminal = os.openpty()

    def type_when_asked():
        wait_for(lambda: not termios.tcgetattr(terminal)[3] & termios.ECHO)
        os.write(keyboard, f"{owner.passphrase}\n".encode())

    with ThreadPoolExecutor() as pool:
        pool.submit(type_when_asked)
        with owner.serve(stdin=terminal):
            assert not is_locked(owner)
    os.close(keyboard)
    os.close(terminal)


def test_one_daemon_to_a_wallet_and_a_killed_one_does_not_block_the_next(owner):
    with owner.serve() as first:
        client = first.pair()
        second = owner.run("serve", "--port", "0", check=False)
        assert second.returncode == 1
        assert f"already serves this wallet on port {first.port}" in second.stderr
        assert running_daemon(owner.home).port == first.port
        assert stat.S_IMODE((owner.home / "daemon.json").stat().st_mode) == 0o600
        old_token = running_daemon(owner.home).token
        first.kill()

    with owner.serve("--locked") as daemon:
        assert daemon.request("GET", "/v1/status", token=client.token)[1]["locked"]
        assert daemon.request("GET", "/v1/status", token=old_token)[0] == 401
    assert daemon.process.returncode == 0
    assert not (owner.home / "daemon.json").exists()


def test_a_taken_port(owner):
    with socket.create_server(("127.0.0.1", 0)) as other:
        port = owner.env["LOUVER_PORT"] = str(other.getsockname()[1])
        result = owner.run("serve", check=False)
    assert result.returncode == 1
    assert f"Another program uses port {port}" in result.stderr
    assert "--port" in result.stderr


@pytest.mark.parametrize("time", ["15", "0s", "31d", "soon"])
def test_a_bad_idle_time(owner, time):
    result = louver(owner, "serve", "--port", "0", "--lock-after", time)
    assert "bad_idle_time" in result.stderr


def test_no_wallet(tmp_path):
    owner = Owner(tmp_path)
    for command in ("serve --port 0", "lock", "unlock", "pair", "clients list"):
        assert "louver init" in louver(owner, *command.split()).stderr
    assert not owner.home.exists()


def test_pair_list_and_revoke(owner):
    early = PairingCode.parse(louver(owner, "pair", "--scope", "relay").stdout)
    assert early.port == DEFAULT_PORT
    with owner.serve() as daemon:
        relay = Client.pair(str(PairingCode(early.fingerprint, early.secret, daemon.port)), "feed")
        client = Client.pair(owner.json("pair")["code"], "[bold]Firefox")
        listed = owner.json("clients", "list")
        assert [entry["scope"] for entry in listed] == ["relay", "owner"]
        assert "[bold]Firefox" in louver(owner, "clients", "list").stdout

        assert louver(owner, "clients", "revoke", listed[1]["id"]).exit_code == 0
        assert daemon.request("GET", "/v1/status", token=client.token)[0] == 401
        assert daemon.request("GET", "/v1/status", token=relay.token)[0] == 200


def test_pair_needs_the_passphrase(owner):
    owner.passphrase_file.write_text("not the passphrase")
    result = louver(owner, "pair")
    assert (result.exit_code, result.stdout) == (1, "")
    assert "wrong_passphrase" in result.stderr


def test_only_serve_imports_aiohttp():
    script = "import sys, louver.cli.commands.daemon; sys.exit('aiohttp' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", script]).returncode == 0
