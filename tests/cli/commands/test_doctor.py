import json
import os
import re
import shutil
import socket
import tomllib
from types import SimpleNamespace

import pytest

from louver.api.client import Client
from louver.system.doctor import installation, running
from louver.vault import Vault
from louver_cashu import extra
from tests.support.daemons import PASSPHRASE, Owner
from tests.support.manuals import ROOT
from tests.support.wallets import VISITS, import_visits
from tests.system.computer import computer_of


@pytest.fixture
def computer(tmp_path, monkeypatch):
    with computer_of(Owner(tmp_path).init(), monkeypatch) as computer:
        yield computer


@pytest.fixture
def vault(computer):
    return computer.owner.home / "vault"


def troubles(computer, deep=False):
    """Each check that is not ok, as "state code"."""
    variables = {} if deep else {"LOUVER_PASSPHRASE_FILE": None}
    result = computer.louver("doctor", "--json", **variables)
    checks = [check for check in json.loads(result.stdout)["checks"] if check["state"] != "ok"]
    assert all(check["advice"] for check in checks)
    assert result.exit_code == any(check["state"] == "broken" for check in checks)
    return {check["check"]: f"{check['state']} {check['code']}" for check in checks}


def test_a_new_wallet_has_only_steps_left_to_take(computer, monkeypatch):
    monkeypatch.setattr(extra, "installed", lambda: False)
    assert troubles(computer) == {
        "ecash": "note ecash_not_installed",
        "recovery": "note no_recovery_key",
        "daemon": "note no_daemon",
        "extension": "note not_paired",
        "service": "note no_service",
    }


def test_a_whole_set_up_and_then_its_service_decays(computer, monkeypatch):
    computer.louver("recovery-key")
    computer.louver("service", "install")
    assert troubles(computer)["daemon"] == "note locked"
    computer.louver("unlock")
    Client.pair(computer.louver("pair").stdout, "Firefox")
    assert troubles(computer, deep=True) == {}

    monkeypatch.setattr(running, "__version__", "99")
    assert troubles(computer) == {"daemon": "broken daemon_outdated"}
    computer.process.kill()
    computer.process.wait()
    computer.enabled = False
    assert troubles(computer) == {
        "daemon": "broken no_daemon",
        "service": "broken service_disabled",
    }
    settings = computer.owner.home / "service.json"
    settings.write_text(json.dumps(json.loads(settings.read_text()) | {"python": "/gone/python"}))
    assert troubles(computer)["service"] == "broken service_damaged"


def test_the_report_holds_nothing_of_the_profile_or_the_user(computer, tmp_path):
    with Vault.open(computer.owner.home, PASSPHRASE) as opened:
        before = computer.louver("doctor", HOME=str(tmp_path)).stdout
        import_visits(opened, tmp_path / "History", VISITS)
    after = computer.louver("doctor", HOME=str(tmp_path)).stdout
    assert re.sub(".*MiB.*", "", after) == re.sub(".*MiB.*", "", before)
    assert "~/wallet" in after
    assert str(tmp_path) not in after


def test_no_wallet_is_not_made_by_looking(computer):
    shutil.rmtree(computer.owner.home)
    assert troubles(computer)["wallet"] == "broken no_wallet"
    assert not computer.owner.home.exists()


def test_an_open_folder(computer):
    computer.owner.home.chmod(0o755)
    assert troubles(computer)["wallet"] == "note wallet_not_private"


@pytest.mark.skipif(
    os.name != "posix" or os.geteuid() == 0, reason="root and Windows ignore the mode"
)
def test_a_read_only_vault(computer, vault):
    (vault / "vault.db").chmod(0o400)
    assert troubles(computer)["wallet"] == "broken wallet_unwritable"


def test_a_full_disk(computer, monkeypatch):
    monkeypatch.setattr(shutil, "disk_usage", lambda _: SimpleNamespace(free=4096))
    assert troubles(computer)["disk"] == "broken disk_full"


@pytest.mark.parametrize(
    ("name", "damage", "code"),
    [
        ("vault.db", lambda content: content[:-100], "vault_damaged"),
        ("keys.json", lambda content: content[:50], "vault_damaged"),
        (
            "keys.json",
            lambda content: content.replace(b'"passes": 1', b'"passes": 2'),
            "vault_damaged",
        ),
        (
            "keys.json",
            lambda content: content.replace(b'"format": 1', b'"format": 2'),
            "vault_too_new",
        ),
    ],
)
def test_damage_that_shows_without_the_passphrase(computer, vault, name, damage, code):
    (vault / name).write_bytes(damage((vault / name).read_bytes()))
    assert troubles(computer)["vault"] == f"broken {code}"


def test_an_altered_page_takes_the_deep_check(computer, vault):
    content = bytearray((vault / "vault.db").read_bytes())
    content[-200] ^= 1
    (vault / "vault.db").write_bytes(content)
    assert "vault" not in troubles(computer)
    assert troubles(computer, deep=True)["vault"] == "broken vault_damaged"
    assert (vault / "vault.db").read_bytes() == content


def test_a_wrong_or_missing_passphrase_file(computer):
    computer.owner.passphrase_file.write_text("a slip")
    assert troubles(computer, deep=True)["vault"] == "broken wrong_passphrase"
    computer.owner.passphrase_file.unlink()
    assert troubles(computer, deep=True)["vault"] == "broken bad_passphrase_file"


def test_a_stranger_on_the_port_is_sent_nothing(computer):
    with socket.create_server(("127.0.0.1", computer.port)) as stranger:
        assert troubles(computer)["daemon"] == "broken port_taken"
        stranger.setblocking(False)
        with pytest.raises(BlockingIOError):
            stranger.accept()


def test_it_runs_when_libraries_do_not(computer, tmp_path):
    broken = tmp_path / "libraries"
    broken.mkdir()
    for name in {module.partition(".")[0] for module in installation.LIBRARIES} - {"click"}:
        (broken / f"{name}.py").write_text("raise ImportError('wrong ELF class', name=__name__)")
    computer.owner.env["PYTHONPATH"] = str(broken)
    result = computer.owner.run("doctor", check=False)
    assert result.returncode == 1
    assert "sqlcipher3 (ImportError: wrong ELF class)" in result.stdout
    assert "louver doctor" in computer.owner.run("status", check=False).stderr


def test_every_dependency_is_checked():
    required = tomllib.loads((ROOT / "pyproject.toml").read_text())["project"]["dependencies"]
    names = {requirement.partition(">")[0].replace("-", "_") for requirement in required}
    assert names - {"wordllama"} == {module.partition(".")[0] for module in installation.LIBRARIES}
