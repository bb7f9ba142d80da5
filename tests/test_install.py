"""The wheel, built from the sdist and run far from the checkout, on this venv's libraries."""

import json
import os
import subprocess
import sys
import tarfile
import venv
import zipfile
from pathlib import Path, PurePosixPath

import pytest

from louver import extension
from tests.support.daemons import Owner
from tests.support.manuals import ROOT
from tests.system.computer import free_port

SHIPPED = {
    ".py",
    ".typed",
    ".sql",
    ".txt",
    ".npz",
    ".js",
    ".json",
    ".html",
    ".css",
    ".png",
    ".svg",
    ".toml",
}


def build(target, source, folder):
    command = [sys.executable, "-m", "hatchling", "build", "-t", target, "-d", folder]
    subprocess.run(command, cwd=source, check=True, capture_output=True)
    (built,) = folder.iterdir()
    return built


@pytest.fixture(scope="module")
def sdist(tmp_path_factory):
    return build("sdist", ROOT, tmp_path_factory.mktemp("sdist"))


@pytest.fixture(scope="module")
def wheel(sdist, tmp_path_factory):
    folder = tmp_path_factory.mktemp("source")
    subprocess.run(["tar", "-xzf", sdist, "--strip-components=1"], cwd=folder, check=True)
    return build("wheel", folder, tmp_path_factory.mktemp("wheel"))


@pytest.fixture(scope="module")
def installed(wheel, tmp_path_factory):
    folder = tmp_path_factory.mktemp("venv")
    venv.create(folder, symlinks=True)
    pip = [sys.executable, "-m", "pip", "--isolated", "--python", folder / "bin" / "python"]
    subprocess.run([*pip, "install", "--no-index", "--no-deps", "--no-compile", wheel], check=True)
    (packages,) = folder.glob("lib/*/site-packages")
    # A folder named so is searched, but its own .pth files, which lead to the checkout, are not.
    libraries = [path for path in sys.path if Path(path).name == "site-packages"]
    (packages / "libraries.pth").write_text("\n".join(libraries))
    return folder


@pytest.fixture
def shell(installed, tmp_path):
    env = Owner(tmp_path).env | {"LOUVER_PORT": str(free_port())}
    env["PATH"] = f"{installed / 'bin'}{os.pathsep}{os.defpath}"
    env.pop("PYTHONPATH", None)

    def run(script):
        command = ["bash", "-euo", "pipefail", "-c", script]
        return subprocess.check_output(command, cwd=tmp_path, env=env, input="", text=True)

    return run


def test_the_sdist_sweeps_in_no_tools(sdist):
    with tarfile.open(sdist) as archive:
        parts = {part for name in archive.getnames() for part in PurePosixPath(name).parts}
    assert {part for part in parts if part.startswith(".")} == {".gitignore"}
    assert not parts & {"node_modules", "__pycache__"}


def test_the_wheel_holds_every_package_and_the_extension_and_no_junk(wheel):
    with zipfile.ZipFile(wheel) as archive:
        names = {name for name in archive.namelist() if ".dist-info/" not in name}
    assert {PurePosixPath(name).suffix for name in names} <= SHIPPED
    expected = {f"louver/_extension/{name}" for name in extension.files()}
    for package in (marker.parent for marker in ROOT.glob("*/louver*/py.typed")):
        sources = (path for path in package.rglob("*.*") if path.suffix != ".pyc")
        expected |= {path.relative_to(package.parent).as_posix() for path in sources}
    assert names == expected


def test_the_demo_sells(shell):
    assert "Sale complete" in shell("louver demo --yes")


def test_the_extension_and_the_data_come_from_the_wheel(shell, installed):
    assert Path(json.loads(shell("louver extension --json"))["folder"]).is_relative_to(installed)
    assert shell("echo espn.com | louver classify --kind site") == "sports\n"


def test_the_broker_kit_runs(shell, tmp_path):
    shell("louver-broker keys broker.keys --origin https://broker.example --name Research")
    assert (tmp_path / "broker.keys").stat().st_size


def test_the_doctor_misses_a_file(shell, installed, tmp_path):
    (data,) = installed.rglob("head.npz")
    data.rename(tmp_path / "aside")
    try:
        report = json.loads(shell("louver doctor --json || true"))
    finally:
        (tmp_path / "aside").rename(data)
    checks = {check["check"]: check for check in report["checks"]}
    assert checks["files"]["message"].endswith("1 in all: louver/categories/data/head.npz.")
    assert checks["categoriser"]["state"] == "broken"
