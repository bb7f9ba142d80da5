import plistlib
import shutil
import subprocess
from xml.etree import ElementTree

import pytest

from louver.errors import Invalid, Unavailable
from louver.system.managers import Launchd, Systemd, TaskScheduler, manager

AWKWARD = '/a b/%h/$HOME/"it\'s"/<&>\\é'


def test_each_wallet_has_a_service_of_its_own_by_whatever_path(tmp_path):
    (tmp_path / "link").symlink_to(tmp_path / "one")
    one, link, two = (Systemd(tmp_path / name).name for name in ("one", "link", "two"))
    assert one == link != two


def test_a_unit_quotes_as_systemd_reads(tmp_path):
    unit = Systemd(tmp_path).definition(["/my python", AWKWARD]).decode()
    assert r'''ExecStart=:"/my python" "/a b/%%h/$HOME/\"it's\"/<&>\\é"''' in unit.splitlines()


@pytest.mark.skipif(not shutil.which("systemd-analyze"), reason="systemd is not installed")
@pytest.mark.parametrize("folder", ["a b %h $HOME", 'it\'s "so"\\'])
def test_systemd_finds_no_fault_in_the_unit(tmp_path, folder):
    python = tmp_path / folder / "python"
    python.parent.mkdir()
    python.touch(0o700)
    unit = tmp_path / "louver.service"
    unit.write_bytes(Systemd(tmp_path).definition([str(python), AWKWARD]))
    result = subprocess.run(
        [shutil.which("systemd-analyze"), "--user", "verify", unit],
        env={"HOME": str(tmp_path), "XDG_RUNTIME_DIR": str(tmp_path)},
        capture_output=True,
        text=True,
    )
    assert result.returncode == 0, result.stderr
    assert unit.name not in result.stderr


def test_an_agent_keeps_its_arguments_and_starts_at_login(tmp_path):
    launchd = Launchd(tmp_path)
    agent = plistlib.loads(launchd.definition(["/python", AWKWARD]))
    assert agent["ProgramArguments"] == ["/python", AWKWARD]
    assert (agent["RunAtLoad"], agent["Label"]) == (True, launchd.file.stem)


def test_a_task_has_no_console_and_no_privilege(tmp_path, monkeypatch):
    monkeypatch.setenv("USERDOMAIN", "R&D")
    monkeypatch.setenv("LOGNAME", "owner")
    command = [r"C:\R&D 100%\python.exe", "--home", "C:\\it's $5 é\\"]
    task = ElementTree.fromstring(TaskScheduler(tmp_path).definition(command))
    assert task.findtext(".//{*}Command") == r'"C:\R&D 100%\pythonw.exe"'
    assert task.findtext(".//{*}Arguments") == r'''--home "C:\it's $5 é\\"'''
    assert task.findtext(".//{*}LogonTrigger/{*}UserId") == "R&D\\owner"
    assert task.findtext(".//{*}RunLevel") == "LeastPrivilege"


def test_a_task_refuses_a_folder_named_like_a_variable(tmp_path):
    with pytest.raises(Invalid, match="%Path%"):
        TaskScheduler(tmp_path).definition([r"C:\python.exe", r"C:\5%\%Path%"])


def test_a_tool_that_fails_or_is_missing_is_named_with_its_complaint(tmp_path):
    with pytest.raises(Unavailable, match="failed: no bus"):
        manager.run("sh", "-c", "echo no bus >&2; exit 1")
    assert not manager.succeeds(str(tmp_path / "systemctl"))
