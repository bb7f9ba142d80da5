"""A throw-away browser profile, with a copy of the extension that pairs by itself."""

import json
import os
import platform
import re
import shutil
import signal
import subprocess
import sys
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from pathlib import Path
from tempfile import TemporaryDirectory

from louver import extension
from louver.extension import Browser

# Those that load an extension from the command line come first. Branded Chrome no longer does.
_PROGRAMS: dict[str, Browser] = {
    "chromium": "chromium",
    "chromium-browser": "chromium",
    "/Applications/Chromium.app/Contents/MacOS/Chromium": "chromium",
    "firefox-esr": "firefox",
    "firefox": "firefox",
    "/Applications/Firefox.app/Contents/MacOS/firefox": "firefox",
    "google-chrome": "chromium",
    "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome": "chromium",
}
# Windows keeps browsers off the PATH, in one of these folders.
_WINDOWS_FOLDERS = ("PROGRAMFILES", "PROGRAMFILES(X86)", "LOCALAPPDATA")
_WINDOWS_PROGRAMS: dict[str, Browser] = {
    "Chromium/Application/chrome.exe": "chromium",
    "Microsoft/Edge/Application/msedge.exe": "chromium",
    "BraveSoftware/Brave-Browser/Application/brave.exe": "chromium",
    "Firefox Developer Edition/firefox.exe": "firefox",
    "Mozilla Firefox/firefox.exe": "firefox",
    "Google/Chrome/Application/chrome.exe": "chromium",
}
# Without these, the process that we start hands over to another and exits, which ends the demo.
_WINDOWS_OPTIONS = {
    "chromium": "--edge-skip-compat-layer-relaunch",
    "firefox": "--wait-for-browser",
}
# Differs from the real extension's id. With the same id, the copy would take over its pairing.
_FIREFOX_ID = "{6f0c7c52-4b0e-4d55-9a41-10b7e2d3de30}"
_CLOSING_SECONDS = 10

# The code is built into this copy, so the real extension needs no way to skip its pairing form.
_BACKGROUND = """\
import "./listeners.js";
import {{ refreshBadge }} from "../wallet/badge.js";
import {{ pair }} from "../wallet/pairing.js";

chrome.runtime.onInstalled.addListener(async () => {{
  await pair({code});
  await refreshBadge();
  // A page that loaded before the extension did has no content script.
  for (const tab of await chrome.tabs.query({{ url: "http://127.0.0.1/*" }})) {{
    if (tab.url.startsWith({site})) chrome.tabs.reload(tab.id);
  }}
}});
"""

QUIET_CHROMIUM = (
    "--no-first-run",
    "--no-default-browser-check",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
    "--disable-quic",
    "--no-proxy-server",
    "--password-store=basic",
    "--use-mock-keychain",
    "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
)
QUIET_FIREFOX = {
    "app.normandy.enabled": False,
    "app.update.auto": False,
    "browser.aboutwelcome.enabled": False,
    "browser.preonboarding.enabled": False,
    "browser.shell.checkDefaultBrowser": False,
    "browser.startup.homepage_override.mstone": "ignore",
    "datareporting.healthreport.uploadEnabled": False,
    "datareporting.policy.dataSubmissionEnabled": False,
    "extensions.update.enabled": False,
    "network.captive-portal-service.enabled": False,
    "network.connectivity-service.enabled": False,
    "network.dns.disabled": True,
    "network.proxy.type": 0,
    "termsofuse.bypassNotification": True,
    "toolkit.telemetry.enabled": False,
}
# Firefox ESR and Developer Edition obey the first setting. Other editions need loading by hand.
_SIDELOADING = {"xpinstall.signatures.required": False, "extensions.autoDisableScopes": 0}


@dataclass(frozen=True)
class Program:
    path: str
    kind: Browser


def has_display() -> bool:
    if sys.platform in ("darwin", "win32"):
        return "SSH_CONNECTION" not in os.environ
    return bool(os.environ.get("DISPLAY") or os.environ.get("WAYLAND_DISPLAY"))


def find(kind: Browser | None = None) -> Program | None:
    return next((program for program in _installed() if kind in (None, program.kind)), None)


def _installed() -> Iterator[Program]:
    if platform.system() == "Windows":
        folders = [Path(os.environ[name]) for name in _WINDOWS_FOLDERS if os.environ.get(name)]
        for name, kind in _WINDOWS_PROGRAMS.items():
            yield from (Program(str(f / name), kind) for f in folders if (f / name).is_file())
    for name, kind in _PROGRAMS.items():
        if path := shutil.which(name):
            yield Program(path, kind)


def scratch_folder(program: Program | None) -> TemporaryDirectory[str]:
    """A temporary folder that the browser can see. A Snap has a private /tmp."""
    parent = None
    if program and (snap := _snap_name(Path(program.path))):
        parent = Path.home() / "snap" / snap / "common"
        parent.mkdir(parents=True, exist_ok=True)
    # On Windows, a browser's child processes can still be writing as it exits.
    return TemporaryDirectory(prefix="louver-demo-", dir=parent, ignore_cleanup_errors=True)


def _snap_name(program: Path) -> str | None:
    """A Snap's command is a link to `snap`. Ubuntu also has scripts that run such a link."""
    if program.resolve().name == "snap":
        return program.name.removesuffix("-browser")
    with suppress(OSError), program.open("rb") as file:
        start = file.read(16_384)
        if start.startswith(b"#!") and (link := re.search(rb"/snap/bin/([a-z0-9-]+)", start)):
            return link[1].decode()
    return None


def write_extension(folder: Path, code: str, origin: str) -> dict[str, bytes]:
    """Write the copy that pairs with `code` when it is loaded, and return its files."""
    contents = extension.files()
    manifest = json.loads(contents["manifest.json"])
    manifest["name"] += " (demo)"
    manifest["browser_specific_settings"]["gecko"]["id"] = _FIREFOX_ID
    contents["manifest.json"] = extension.manifest_bytes(manifest)
    background = _BACKGROUND.format(code=json.dumps(code), site=json.dumps(f"{origin}/"))
    contents["background/main.js"] = background.encode()
    extension.write_files(folder, contents)
    return contents


@contextmanager
def window(
    program: Program, profile: Path, copy: Path, contents: dict[str, bytes], url: str
) -> Iterator[subprocess.Popen[bytes]]:
    """The browser, showing `url`. It can reach nothing but this computer."""
    profile.mkdir()
    if program.kind == "chromium":
        options = [f"--user-data-dir={profile}", f"--load-extension={copy}", *QUIET_CHROMIUM]
        options.append("--test-type")  # Hides the warning about --host-resolver-rules.
        if sys.platform == "linux" and os.geteuid() == 0:
            options.append("--no-sandbox")  # As root it does not start otherwise.
    else:
        write_preferences(profile, QUIET_FIREFOX | _SIDELOADING)
        (profile / "extensions").mkdir()
        extension.write_zip(profile / "extensions" / f"{_FIREFOX_ID}.xpi", contents)
        options = ["--no-remote", "--profile", str(profile)]
    if platform.system() == "Windows":
        options.append(_WINDOWS_OPTIONS[program.kind])
    process = subprocess.Popen(  # noqa: S603
        [program.path, *options, url],
        stdin=subprocess.DEVNULL,
        stdout=subprocess.DEVNULL,
        stderr=subprocess.DEVNULL,
        start_new_session=True,
    )
    try:
        yield process
    finally:
        _close(process)


def _close(process: subprocess.Popen[bytes]) -> None:
    process.terminate()
    with suppress(subprocess.TimeoutExpired):
        process.wait(_CLOSING_SECONDS)
    process.kill()
    if sys.platform != "win32":
        # Its child processes keep running, and would write to the profile while it is removed.
        with suppress(ProcessLookupError, PermissionError):
            os.killpg(process.pid, signal.SIGKILL)
    process.wait()


def write_preferences(profile: Path, preferences: dict[str, object]) -> None:
    lines = (f"user_pref({json.dumps(k)}, {json.dumps(v)});\n" for k, v in preferences.items())
    (profile / "user.js").write_text("".join(lines), encoding="utf-8")
