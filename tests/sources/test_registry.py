import os
import sqlite3
from contextlib import closing
from pathlib import Path

import pytest

from louver import sources
from louver.errors import LouverError
from tests.support.histories import chromium_history, firefox_history

VISITS = {"https://bbc.com/": 2}


def refusal(path):
    with pytest.raises(LouverError) as caught:
        sources.read(path)
    assert path.name in caught.value.message
    return caught.value


def test_content_tells_the_format_whatever_the_name(tmp_path):
    assert sources.read(chromium_history(tmp_path / "places.sqlite", VISITS)).format == "chromium"
    assert sources.read(firefox_history(tmp_path / "History", VISITS)).format == "firefox"


def test_a_relative_path_with_signs_that_uris_reserve(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    path = chromium_history(Path("Profile #1 100%25 é") / "History", VISITS)
    assert len(sources.read(path).subject) == 2


def test_a_missing_file_is_not_created(tmp_path):
    assert refusal(tmp_path / "History").code == "file_not_found"
    assert not list(tmp_path.iterdir())


@pytest.mark.parametrize(
    ("content", "fault"), [(b"", "is empty"), (b"GIF89a\1\0\1\0", "not in a format")]
)
def test_other_files_are_told_what_is_read(tmp_path, content, fault):
    (tmp_path / "History").write_bytes(content)
    error = refusal(tmp_path / "History")
    assert error.code == "unknown_format"
    assert fault in error.message
    assert "places.sqlite" in error.advice


def test_a_folder(tmp_path):
    assert "is a folder" in refusal(tmp_path).message


@pytest.mark.skipif(not hasattr(os, "mkfifo"), reason="needs named pipes")
def test_a_pipe_is_not_waited_for(tmp_path):
    os.mkfifo(tmp_path / "pipe")
    assert refusal(tmp_path / "pipe").code == "not_a_file"


def test_a_file_that_the_system_will_not_open(tmp_path):
    (tmp_path / "loop").symlink_to(tmp_path / "loop")
    assert refusal(tmp_path / "loop").code == "file_unreadable"


def test_another_database(tmp_path):
    with closing(sqlite3.connect(tmp_path / "Cookies")) as db:
        db.execute("CREATE TABLE cookies (name)")
    assert refusal(tmp_path / "Cookies").code == "unknown_format"


@pytest.mark.parametrize("size", [16, 100, 4096, -4096, -100])
def test_a_history_that_was_cut_short(tmp_path, size):
    path = chromium_history(tmp_path / "History", {"https://bbc.com/": 500})
    path.write_bytes(path.read_bytes()[:size])
    assert refusal(path).code == "damaged_file"
