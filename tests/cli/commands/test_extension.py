import json
import os
import subprocess
import zipfile
from pathlib import Path

import pytest

from louver.extension import BRIDGE
from tests.support.daemons import Owner

WEB_EXT = Path(__file__).parents[3] / "node_modules" / ".bin" / "web-ext"


@pytest.fixture(scope="module")
def made(tmp_path_factory):
    folder = tmp_path_factory.mktemp("packages")
    return Owner(folder).json("extension", "--zip", folder / "new" / "zips")


def manifest(package):
    with zipfile.ZipFile(package) as archive:
        return json.loads(archive.read("manifest.json"))


def test_it_explains_and_packages_before_there_is_a_wallet(tmp_path, made):
    owner = Owner(tmp_path)
    said = owner.run("extension").stdout
    assert all(words in said for words in (made["folder"], "Load unpacked", "about:debugging"))
    for package in map(Path, made["packages"].values()):
        again = owner.home / "extension" / package.name
        assert str(again) in said
        assert again.read_bytes() == package.read_bytes()
    owner.init()


def test_each_package_has_only_its_browsers_keys(made):
    chromium, firefox = (manifest(made["packages"][name]) for name in ("chromium", "firefox"))
    assert chromium["background"].keys() == {"service_worker", "type"}
    assert firefox["background"].keys() == {"scripts", "type"}
    assert "browser_specific_settings" in firefox.keys() - chromium.keys()


def test_it_asks_for_few_permissions_and_shows_pages_nothing(tmp_path, made):
    for asked in map(manifest, made["packages"].values()):
        assert asked["version"] in Owner(tmp_path).run("--version").stdout
        assert asked["permissions"] == ["alarms"]
        assert asked["host_permissions"] == ["http://127.0.0.1/*"]
        assert not {"web_accessible_resources", "externally_connectable"} & asked.keys()


def test_mozillas_linter_finds_nothing_in_the_firefox_package(made, tmp_path):
    if not WEB_EXT.exists():
        (pytest.fail if os.environ.get("CI") else pytest.skip)("Run `npm install` for web-ext.")
    with zipfile.ZipFile(made["packages"]["firefox"]) as archive:
        archive.extractall(tmp_path)
    linted = subprocess.run(
        [WEB_EXT, "lint", "--source-dir", tmp_path, "--output", "json", "--no-config-discovery"],
        env=os.environ | {"NO_UPDATE_NOTIFIER": "1"},
        capture_output=True,
    )
    report = json.loads(linted.stdout)
    assert (report["errors"], report["warnings"]) == ([], [])


def test_it_prints_the_bridge(tmp_path):
    owner = Owner(tmp_path)
    assert owner.run("extension", "--bridge").stdout == BRIDGE.read_text(encoding="utf-8")
    assert owner.run("extension", "--bridge", "--json", check=False).returncode == 2


def test_a_folder_that_cannot_be_made_is_a_clear_error(tmp_path):
    owner = Owner(tmp_path)
    result = owner.run("extension", "--zip", owner.passphrase_file / "zips", check=False)
    assert result.returncode == 1
    assert "Check the path" in result.stderr
