import errno
import os
import sqlite3
import stat
import subprocess
import sys
from contextlib import closing
from pathlib import PurePosixPath, PureWindowsPath

import pytest

from louver_common.files import exclusive, private_folder, sqlite_uri, write_private

posix = pytest.mark.skipif(sys.platform == "win32", reason="Windows has no permission bits")


def mode(path):
    return stat.S_IMODE(path.stat().st_mode)


@posix
def test_new_folder_is_private(tmp_path):
    private_folder(tmp_path / "a" / "b")
    assert mode(tmp_path / "a" / "b") == 0o700


@posix
@pytest.mark.parametrize(("before", "after"), [(0o755, 0o700), (0o1777, 0o1777)])
def test_existing_folder_is_closed_unless_shared_on_purpose(tmp_path, before, after):
    tmp_path.chmod(before)
    private_folder(tmp_path)
    assert mode(tmp_path) == after


@posix
def test_replacing_a_public_file_makes_it_private(tmp_path):
    path = tmp_path / "file"
    path.write_bytes(b"old and longer")
    path.chmod(0o644)
    write_private(path, b"new\r\n")
    assert (path.read_bytes(), mode(path)) == (b"new\r\n", 0o600)
    assert list(tmp_path.iterdir()) == [path]


def test_failed_write_keeps_the_old_content_and_leaves_no_draft(tmp_path, monkeypatch):
    def full(_):
        raise OSError(errno.ENOSPC, "No space left on device")

    path = tmp_path / "file"
    write_private(path, b"old")
    monkeypatch.setattr(os, "fsync", full)
    with pytest.raises(OSError, match="No space"):
        write_private(path, b"new")
    assert path.read_bytes() == b"old"
    assert list(tmp_path.iterdir()) == [path]


def test_lock_excludes_its_own_process_until_released(tmp_path):
    lock = tmp_path / "lock"
    for _ in range(2):
        with exclusive(lock), pytest.raises(BlockingIOError), exclusive(lock):
            pass


def test_lock_of_a_killed_process_is_released(tmp_path):
    lock = tmp_path / "lock"
    script = (
        "import sys, pathlib, louver_common.files\n"
        "with louver_common.files.exclusive(pathlib.Path(sys.argv[1])): input('held\\n')"
    )
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE}
    with subprocess.Popen([sys.executable, "-c", script, lock], text=True, **pipes) as holder:
        assert holder.stdout.readline() == "held\n"
        with pytest.raises(BlockingIOError), exclusive(lock):
            pass
        holder.kill()
        holder.wait()
    with exclusive(lock):
        pass


@pytest.mark.parametrize(
    ("path", "uri"),
    [
        (PurePosixPath("/home/a b/100%#?"), "file:///home/a%20b/100%25%23%3F"),
        (PureWindowsPath(r"C:\Users\é\History"), "file:///C:/Users/%C3%A9/History"),
        (PureWindowsPath(r"\\server\share\History"), "file:////server/share/History"),
        (PureWindowsPath(r"\\?\UNC\server\share\History"), "file:////server/share/History"),
        (PureWindowsPath(r"\\?\C:\History"), "file:///C:/History"),
    ],
)
def test_the_uri_of_a_database(path, uri):
    assert sqlite_uri(path) == uri


@pytest.mark.skipif(sys.platform == "win32", reason="Elsewhere, //tmp/a is the same as /tmp/a")
def test_sqlite_opens_the_uri_of_a_network_path(tmp_path):
    network = PureWindowsPath(f"/{tmp_path}/database")
    with pytest.raises(sqlite3.OperationalError, match="authority"):
        sqlite3.connect(network.as_uri(), uri=True)
    with closing(sqlite3.connect(sqlite_uri(network), uri=True)) as db:
        db.execute("CREATE TABLE a (b)")
    assert (tmp_path / "database").exists()
