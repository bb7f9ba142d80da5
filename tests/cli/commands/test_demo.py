"""`louver demo` without a browser. tests/browser/test_demo.py opens its windows."""

import os
import platform
import re
import shutil
import signal
import subprocess
import sys
import tempfile
from itertools import takewhile
from pathlib import Path
from urllib.request import ProxyHandler, build_opener

import pytest

from louver.demo import browsers
from tests.support.daemons import LOUVER, PATIENCE, Owner

fetch = build_opener(ProxyHandler({})).open


@pytest.fixture
def owner(tmp_path):
    """An owner with no display, of whose demo nothing may be left."""
    owner = Owner(tmp_path)
    (scratch := tmp_path / "tmp").mkdir()
    owner.env |= {
        "TMPDIR": str(scratch),
        "DISPLAY": "",
        "WAYLAND_DISPLAY": "",
        "SSH_CONNECTION": "1",
    }
    yield owner
    assert not owner.home.exists()
    assert list(scratch.iterdir()) == []


def test_json_is_what_the_broker_bought(owner):
    bought = owner.json("demo")
    assert (bought["profile"], bought["categories"]) == (
        "sample",
        ["travel", "food", "books", "others"],
    )
    assert sum(bought["apparent"]) == 1_000_000


def test_with_no_display_it_asks_in_the_terminal(owner):
    keyboard, terminal = os.openpty()
    os.write(keyboard, b"n\n")
    result = subprocess.run(
        [*LOUVER, "demo"], env=owner.env, stdin=terminal, capture_output=True, timeout=PATIENCE
    )
    os.close(keyboard)
    os.close(terminal)
    assert b"Accept this offer?" in result.stderr
    assert b"made-up sample profile" in result.stdout
    assert b"Declined. The buyer got nothing." in result.stdout


def test_a_named_browser_needs_a_display(owner):
    result = owner.run("demo", "--browser", "firefox", check=False)
    assert result.returncode == 1
    assert "louver demo --browser none" in result.stderr


@pytest.mark.skipif(sys.platform != "linux", reason="Elsewhere, browsers are not on PATH.")
def test_with_no_browser_it_serves_the_page_and_says_how_to_load_the_extension(owner):
    owner.env |= {"DISPLAY": ":none", "PATH": str(owner.folder)}
    with subprocess.Popen(
        [*LOUVER, "demo"], env=owner.env, stdout=subprocess.PIPE, text=True
    ) as demo:
        try:
            said = "".join(takewhile(lambda line: "Ctrl-C" not in line, demo.stdout))
            assert "No browser was found" in said
            assert (Path(re.search(r"^  (.+)", said, re.M)[1]) / "manifest.json").is_file()
            origin = re.search(r"http://\S+", said)[0]
            assert "Load unpacked" in said
            assert b"Take part" in fetch(origin).read()
        finally:
            demo.send_signal(signal.SIGHUP)


def program_at(path, content=""):
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(content)
    path.chmod(0o755)
    return str(path)


def test_browsers_are_found_in_the_folders_of_windows(tmp_path, monkeypatch):
    monkeypatch.setattr(platform, "system", lambda: "Windows")
    monkeypatch.setattr(shutil, "which", lambda _: None)
    for name in ("PROGRAMFILES", "PROGRAMFILES(X86)", "LOCALAPPDATA"):
        monkeypatch.setenv(name, str(tmp_path / name))
    assert browsers.find() is None
    chrome = program_at(tmp_path / "LOCALAPPDATA/Google/Chrome/Application/chrome.exe")
    assert (browsers.find().path, browsers.find("firefox")) == (chrome, None)
    firefox = program_at(tmp_path / "PROGRAMFILES/Mozilla Firefox/firefox.exe")
    edge = program_at(tmp_path / "PROGRAMFILES(X86)/Microsoft/Edge/Application/msedge.exe")
    assert (browsers.find().path, browsers.find("firefox").path) == (edge, firefox)


def test_a_snap_browser_gets_a_folder_that_it_can_see(tmp_path, monkeypatch):
    monkeypatch.setenv("HOME", str(tmp_path))
    (link := tmp_path / "chromium").symlink_to(program_at(tmp_path / "bin/snap"))
    wrapper = program_at(tmp_path / "firefox", '#!/bin/sh\nexec /snap/bin/firefox "$@"\n')
    ordinary = program_at(tmp_path / "firefox-esr", "#!/bin/sh\n")
    for path, parent in [
        (link, tmp_path / "snap/chromium/common"),
        (wrapper, tmp_path / "snap/firefox/common"),
        (ordinary, Path(tempfile.gettempdir())),
    ]:
        with browsers.scratch_folder(browsers.Program(str(path), "firefox")) as folder:
            assert Path(folder).parent == parent
        assert not Path(folder).exists()


def test_the_demo_needs_no_ecash_extra(owner):
    missing = ("bech32", "bolt11", "cbor2", "coincurve", "truststore")
    script = f"""if True:
        import sys
        sys.modules.update(dict.fromkeys({missing}))
        from louver.demo.broker import sample_site
        with sample_site():
            pass
        from louver.cli import main
        main(["demo", "--yes"])"""
    assert b"Sale complete" in subprocess.check_output(
        [sys.executable, "-c", script], env=owner.env
    )
