"""The browser extension's files: where they are, and each browser's copy of them."""

import importlib.util
import json
import shutil
import zipfile
from collections.abc import Mapping
from contextlib import suppress
from pathlib import Path
from typing import Any, Literal

from louver import __version__
from louver.errors import Unavailable

Browser = Literal["chromium", "firefox"]
BROWSERS: tuple[Browser, ...] = ("chromium", "firefox")

_PACKAGE = Path(__file__).resolve().parent
# An editable install has an outdated `_extension` elsewhere, but never beside this file.
_PLACES = (_PACKAGE / "_extension", _PACKAGE.parent.parent / "extension")

# Found without an import, so that `louver doctor` runs when a library is broken.
_PROTOCOL = importlib.util.find_spec("louver_protocol")
BRIDGE = Path((_PROTOCOL and _PROTOCOL.origin) or "").parent / "louver.js"
ZIPS = "extension"
"""The folder for the zips and the unpacked copies, within the wallet's."""
PAIRING = "pairing.json"


def zip_name(browser: Browser) -> str:
    return f"louver-{__version__}-{browser}.zip"


def unpack(home: Path, browser: Browser, code: str | None) -> Path:
    """Write a copy for a browser to load, in the wallet's private folder.

    Its path stays the same across upgrades, so the browser keeps its pairing. With a `code`, the
    copy pairs by itself.
    """
    copy = home / ZIPS / browser
    contents = files(browser) | ({PAIRING: json.dumps({"code": code}).encode()} if code else {})
    for path in copy.rglob("*"):
        if path.is_file() and path.relative_to(copy).as_posix() not in contents:
            path.unlink()
    write_files(copy, contents)
    return copy


def remove_copies(home: Path) -> None:
    for browser in BROWSERS:
        if (home / ZIPS / browser / "manifest.json").exists():
            shutil.rmtree(home / ZIPS / browser)
    for path in (home / ZIPS).glob("louver-*.zip"):
        path.unlink()
    with suppress(OSError):  # It is not there, or contains the owner's own files.
        (home / ZIPS).rmdir()


def folder() -> Path:
    """The wheel's copy, or in a checkout the source itself."""
    for place in _PLACES:
        if (place / "manifest.json").is_file():
            return place
    raise Unavailable(
        "no_extension", "This installation has no browser extension.", "Install Louver again."
    )


def files(browser: Browser | None = None) -> dict[str, bytes]:
    """Every file by its name in a package. For one browser, without the other's manifest keys."""
    root = folder()
    names = sorted(path.relative_to(root) for path in root.rglob("*") if path.is_file())
    found = {
        name.as_posix(): (root / name).read_bytes()
        for name in names
        if not any(part.startswith(".") for part in name.parts)
    }
    manifest = json.loads(found["manifest.json"])
    if browser == "chromium":
        del manifest["background"]["scripts"], manifest["browser_specific_settings"]
        del manifest["action"]["default_area"]
    elif browser == "firefox":
        del manifest["background"]["service_worker"], manifest["minimum_chrome_version"]
    return found | {"manifest.json": manifest_bytes(manifest)}


def manifest_bytes(manifest: dict[str, Any]) -> bytes:
    return f"{json.dumps(manifest, indent=2)}\n".encode()


def write_files(place: Path, contents: Mapping[str, bytes]) -> None:
    for name, content in contents.items():
        (place / name).parent.mkdir(parents=True, exist_ok=True)
        (place / name).write_bytes(content)


def write_zip(path: Path, contents: Mapping[str, bytes]) -> None:
    """The same files give the same bytes, so that a package can be compared with its source."""
    with zipfile.ZipFile(path, "w") as archive:
        for name, content in contents.items():
            entry = zipfile.ZipInfo(name)
            entry.external_attr = 0o644 << 16
            archive.writestr(entry, content, zipfile.ZIP_DEFLATED)
