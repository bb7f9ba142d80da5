import json
import os
from pathlib import Path

import pytest

from louver.sources.installed import find

SUPPORT = "Library/Application Support"


def touch(path, used=0):
    path.parent.mkdir(parents=True, exist_ok=True)
    path.touch()
    os.utime(path, (used, used))
    return path.resolve()


@pytest.mark.parametrize(
    ("system", "browser", "file"),
    [
        ("linux", "Chrome", ".config/google-chrome-beta/Default/History"),
        ("linux", "Chromium", "snap/chromium/common/chromium/Default/History"),
        ("linux", "Brave", ".var/app/b/config/BraveSoftware/Brave-Browser/Profile 1/History"),
        ("linux", "Opera", ".config/opera/History"),
        ("linux", "Firefox", ".mozilla/firefox/a.default/places.sqlite"),
        ("linux", "Firefox", ".config/mozilla/firefox/a.default/places.sqlite"),
        ("linux", "Firefox", "snap/firefox/common/.mozilla/firefox/a.default/places.sqlite"),
        ("linux", "Firefox", ".var/app/org.mozilla.firefox/.mozilla/firefox/a.b/places.sqlite"),
        ("freebsd14", "LibreWolf", ".librewolf/a.default/places.sqlite"),
        ("darwin", "Edge", f"{SUPPORT}/Microsoft Edge/Default/History"),
        ("darwin", "Firefox", f"{SUPPORT}/Firefox/Profiles/a.default/places.sqlite"),
        ("darwin", "Safari", "Library/Safari/History.db"),
        ("win32", "Chrome", "AppData/Local/Google/Chrome/User Data/Default/History"),
        ("win32", "Firefox", "AppData/Roaming/Mozilla/Firefox/Profiles/a.default/places.sqlite"),
    ],
)
def test_where_browsers_keep_their_profiles(tmp_path, system, browser, file):
    path = touch(tmp_path / file)
    assert [(found.browser, Path(found.path)) for found in find(tmp_path, system, {})] == [
        (browser, path)
    ]


def test_settings_that_were_moved(tmp_path):
    path = touch(tmp_path / "elsewhere/chromium/Default/History")
    assert find(tmp_path, "linux", {}) == []
    [found] = find(tmp_path, "linux", {"XDG_CONFIG_HOME": str(tmp_path / "elsewhere")})
    assert found.path == str(path)


def test_profiles_have_their_own_names_and_the_latest_comes_first(tmp_path):
    chromium, firefox = tmp_path / ".config/chromium", tmp_path / ".mozilla/firefox"
    touch(chromium / "Profile 1/History", used=20)
    touch(chromium / "Guest Profile/History")
    names = {"profile": {"info_cache": {"Profile 1": {"name": "Work"}}}}
    (chromium / "Local State").write_text(json.dumps(names))
    touch(firefox / "a.old/places.sqlite", used=10)
    touch(tmp_path / "disk/places.sqlite")
    touch(tmp_path / "disk/places.sqlite-wal", used=30)
    (firefox / "profiles.ini").write_text(f"[Profile0]\nName=Home\nPath={tmp_path / 'disk'}\n")
    assert [found.name for found in find(tmp_path, "linux", {})] == ["Home", "Work", "old"]


def test_damaged_settings_hide_no_profile(tmp_path):
    for history, settings in [
        (".config/chromium/Default/History", "Local State"),
        (".mozilla/firefox/a.default/places.sqlite", "profiles.ini"),
    ]:
        (touch(tmp_path / history).parents[1] / settings).write_bytes(b"\xff[")
    assert [found.name for found in find(tmp_path, "linux", {})] == ["Default", "default"]


@pytest.mark.parametrize("encoding", ["utf-16", "utf-16-le", "utf-8-sig", "cp1252"])
def test_the_list_of_firefox_profiles_in_any_encoding(tmp_path, encoding):
    path = touch(tmp_path / "elsewhere/places.sqlite")
    listing = touch(tmp_path / ".mozilla/firefox/profiles.ini")
    listing.write_bytes(f"[Profile0]\r\nName=Café\r\nPath={path.parent}\r\n".encode(encoding))
    assert [(found.name, found.path) for found in find(tmp_path, "linux", {})] == [
        ("Café", str(path))
    ]
