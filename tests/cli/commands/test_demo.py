"""`louver demo` without a browser. tests/browser/test_demo.py opens its windows."""

import ast
import os
import re
import signal
import subprocess
from itertools import takewhile
from pathlib import Path
from urllib.error import HTTPError
from urllib.request import ProxyHandler, build_opener

import pytest

import louver_protocol
from louver.demo import broker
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
    assert (bought["profile"], len(bought["categories"])) == ("sample", 24)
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
    assert b"Declined. The broker got nothing." in result.stdout


def test_a_named_browser_needs_a_display(owner):
    result = owner.run("demo", "--browser", "firefox", check=False)
    assert result.returncode == 1
    assert "louver demo --browser none" in result.stderr


@pytest.mark.skipif(os.uname().sysname != "Linux", reason="Elsewhere, browsers are not on PATH.")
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
            assert b"Load unpacked" in fetch(origin).read()
            with pytest.raises(HTTPError, match="403"):
                fetch(f"{origin}/sign", b"{}")
        finally:
            demo.send_signal(signal.SIGHUP)


def test_the_sample_broker_uses_only_the_public_kit():
    tree = ast.parse(Path(broker.__file__).read_text(encoding="utf-8"))
    ours = {
        f"{getattr(node, 'module', '')}.{alias.name}".lstrip(".")
        for node in ast.walk(tree)
        if isinstance(node, ast.Import | ast.ImportFrom)
        for alias in node.names
    }
    ours = {name for name in ours if name.startswith("louver")}
    assert ours
    assert ours <= {f"louver_protocol.{name}" for name in louver_protocol.__all__}
