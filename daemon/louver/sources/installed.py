"""Find the browser profiles of the person at this computer. No history is opened."""

import configparser
import json
import os
import sys
from collections.abc import Iterator, Mapping
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

from msgspec import Struct

from louver.sources.text import encodings


class BrowserProfile(Struct):
    browser: str
    name: str
    path: str
    """The path of the history file to import."""
    size: int
    used: int
    """When the history was last written, in seconds since 1970."""


class _Folders(NamedTuple):
    """Patterns for a browser's folder of profiles, under each system's folder of settings."""

    linux: str = ""
    darwin: str = ""
    win32: str = ""


# A final * also matches the beta and nightly channels.
_CHROMIUMS = {
    "Chrome": _Folders("google-chrome*", "Google/Chrome*", "Google/Chrome*/User Data"),
    "Chromium": _Folders("chromium", "Chromium", "Chromium/User Data"),
    "Edge": _Folders("microsoft-edge*", "Microsoft Edge*", "Microsoft/Edge*/User Data"),
    "Brave": _Folders("BraveSoftware/*", "BraveSoftware/*", "BraveSoftware/*/User Data"),
    "Vivaldi": _Folders("vivaldi*", "Vivaldi*", "Vivaldi/User Data"),
    "Opera": _Folders("opera*", "com.operasoftware.*", "Opera Software/*"),
    "Yandex": _Folders("yandex-browser*", "Yandex/YandexBrowser", "Yandex/YandexBrowser/User Data"),
    "Whale": _Folders("naver-whale", "Naver/Whale", "Naver/Naver Whale/User Data"),
    "Thorium": _Folders("thorium", "Thorium", "Thorium/User Data"),
    "Arc": _Folders(
        "", "Arc/User Data", "Packages/TheBrowserCompany.Arc*/LocalCache/Local/Arc/User Data"
    ),
}
# On Linux these are in the home folder with a leading dot, or in the settings folder without it.
_FIREFOXES = {
    "Firefox": _Folders("mozilla/firefox*", "Firefox", "Mozilla/Firefox"),
    "LibreWolf": _Folders("librewolf", "librewolf", "librewolf"),
    "Waterfox": _Folders("waterfox", "Waterfox", "Waterfox"),
    "Floorp": _Folders("floorp", "Floorp", "Floorp"),
    "Zen": _Folders("zen", "zen", "zen"),
    "SeaMonkey": _Folders("mozilla/seamonkey", "SeaMonkey", "Mozilla/SeaMonkey"),
    "Pale Moon": _Folders(
        "moonchild productions/pale moon", "Pale Moon", "Moonchild Productions/Pale Moon"
    ),
}
_SAFARI = ("Library/Safari", "Library/Containers/com.apple.Safari/Data/Library/Safari")
_NOT_PERSONAL = ("System Profile", "Guest Profile")

_Candidate = tuple[str, str, Path]  # browser, profile, and where its history would be


def find(
    home: Path | None = None, system: str = sys.platform, env: Mapping[str, str] = os.environ
) -> list[BrowserProfile]:
    """Every profile that has a history, the most recently used first."""
    found: dict[Path, BrowserProfile] = {}
    for browser, name, path in _candidates(home or Path.home(), system, env):
        with suppress(OSError):
            if path.is_file():
                real, log = path.resolve(), path.with_name(f"{path.name}-wal")
                used = max(file.stat().st_mtime for file in (path, log) if file.exists())
                # A name or a path that is not valid text could not be written as JSON.
                shown = (
                    name.encode(errors="replace").decode(),
                    os.fsencode(real).decode(errors="replace"),
                )
                found.setdefault(
                    real, BrowserProfile(browser, *shown, real.stat().st_size, int(used))
                )
    return sorted(found.values(), key=lambda profile: (-profile.used, profile.path))


def _candidates(home: Path, system: str, env: Mapping[str, str]) -> Iterator[_Candidate]:
    system = system if system in _Folders._fields else "linux"
    bases = _settings_folders(home, system, env)
    yield from _chromiums(bases, system)
    yield from _firefoxes(bases, system)
    if system == "darwin":
        yield from _safaris(home)


def _chromiums(bases: list[Path], system: str) -> Iterator[_Candidate]:
    for browser, folders in _CHROMIUMS.items():
        for root in _matching(bases, getattr(folders, system)):
            names = _chromium_names(root)
            for folder in [root, *_matching([root], "*")]:  # Opera once had a single profile.
                if folder.name not in _NOT_PERSONAL:
                    yield browser, names.get(folder.name, folder.name), folder / "History"


def _firefoxes(bases: list[Path], system: str) -> Iterator[_Candidate]:
    for browser, folders in _FIREFOXES.items():
        pattern = getattr(folders, system)
        for root in _matching(bases, pattern) + _matching(bases, f".{pattern}"):
            for name, folder in _firefox_profiles(root):
                yield browser, name, folder / "places.sqlite"


def _safaris(home: Path) -> Iterator[_Candidate]:
    for root in (home / folder for folder in _SAFARI):
        yield "Safari", "Default", root / "History.db"
        for folder in _matching([root], "Profiles/*"):
            yield "Safari", folder.name, folder / "History.db"


def _settings_folders(home: Path, system: str, env: Mapping[str, str]) -> list[Path]:
    if system == "darwin":
        return [home / "Library/Application Support"]
    if system == "win32":
        local = Path(env.get("LOCALAPPDATA") or home / "AppData/Local")
        roaming = Path(env.get("APPDATA") or home / "AppData/Roaming")
        return [local, roaming, *_matching([local], "Packages/Mozilla.*/LocalCache/Roaming")]
    # Each Snap and Flatpak has a home folder of its own.
    homes = [home]
    for pattern in ("snap/*/common", "snap/*/current", ".var/app/*"):
        homes += _matching([home], pattern)
    chosen = [
        Path(env[name]) for name in ("XDG_CONFIG_HOME", "CHROME_CONFIG_HOME") if env.get(name)
    ]
    return chosen + [folder / inside for folder in homes for inside in ("", ".config", "config")]


def _matching(bases: list[Path], pattern: str) -> list[Path]:
    found: list[Path] = []
    for base in bases if pattern else []:
        with suppress(OSError):
            found += sorted(base.glob(pattern))
    return found


def _chromium_names(root: Path) -> dict[str, str]:
    try:
        profiles = json.loads((root / "Local State").read_bytes())["profile"]["info_cache"]
        return {folder: str(about["name"]) for folder, about in profiles.items()}
    except (OSError, ValueError, LookupError, TypeError, AttributeError):
        return {}


def _firefox_profiles(root: Path) -> Iterator[tuple[str, Path]]:
    """The profiles in `profiles.ini`, which may be anywhere, and then any others."""
    listed = configparser.ConfigParser(interpolation=None, strict=False)
    with suppress(configparser.Error, OSError):
        content = encodings.narrowed((root / "profiles.ini").read_bytes())
        listed.read_string(encodings.mended(content).decode())
    for section in listed.values():
        if "Path" in section:
            yield section.get("Name", section["Path"]), root / section["Path"]
    for folder in _matching([root], "*") + _matching([root], "*/*"):
        yield folder.name.partition(".")[2] or folder.name, folder
