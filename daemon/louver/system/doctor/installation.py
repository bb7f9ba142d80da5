"""Checks of the installed program. This module loads even when no library does."""

import base64
import csv
import hashlib
import importlib
from importlib import metadata
from pathlib import Path

from louver import extension
from louver.system.doctor.findings import REINSTALL, Verdict, ok
from louver_cashu import extra

# A library's compiled part where it has one. `wordllama` is never imported: see `categoriser`.
LIBRARIES = (
    "aiohttp.web",
    "charset_normalizer",
    "click",
    "cryptography.hazmat.primitives.hpke",
    "filelock",
    "iso4217",
    "joserfc.jws",
    "keyring",
    "msgspec",
    "numpy",
    "platformdirs",
    "publicsuffixlist",
    "python_calamine",
    "rich.table",
    "scipy.optimize",
    "sqlcipher3.dbapi2",
)


def libraries() -> Verdict:
    if failures := _failures(*LIBRARIES):
        message = f"These do not load, so nothing else was checked: {failures}."
        return Verdict("broken", "library_broken", message, REINSTALL)
    return ok("All load.")


def files() -> Verdict:
    extension.folder()
    if faulty := _faulty_files():
        message = f"Missing or altered, {len(faulty)} in all: {', '.join(faulty[:3])}."
        return Verdict("broken", "files_damaged", message, REINSTALL)
    return ok("The program and the extension are in place.")


def categoriser() -> Verdict:
    from louver.categories import classify

    # These names are in no list, so classifying them loads every list and the text model.
    classify("site", ["quillwort-marzipan.example"])
    classify("search", ["quillwort marzipan"])
    classify("merchant", ["QUILLWORT MARZIPAN"])
    return ok("Its lists and text model load.")


def ecash() -> Verdict:
    if not extra.installed():
        return Verdict(
            "note",
            "ecash_not_installed",
            "Not installed, so buyers can pay only outside the wallet.",
            "To take ecash, install Louver again with the `ecash` extra.",
        )
    if failures := _failures("cbor2", "coincurve"):
        return Verdict("broken", "library_broken", f"These do not load: {failures}.", REINSTALL)
    return ok("Installed.")


def _failures(*modules: str) -> str:
    failures = []
    for module in modules:
        try:
            importlib.import_module(module)
        except Exception as error:  # noqa: BLE001 (a broken library can raise anything)
            cause = " ".join(str(error).split())[:200]
            failures.append(f"{module.partition('.')[0]} ({type(error).__name__}: {cause})")
    return "; ".join(failures)


def _faulty_files() -> list[str]:
    """The files that differ from the installer's record, if there is one."""
    faulty = []
    for installed in list(metadata.distributions(name="louver"))[:1]:
        # Not `installed.files`, which leaves out what is missing.
        for name, recorded, _ in csv.reader((installed.read_text("RECORD") or "").splitlines()):
            if name.startswith(("louver/", "louver_")) and recorded.startswith("sha256="):
                path = Path(str(installed.locate_file(name)))
                if not path.is_file() or _digest(path) != recorded:
                    faulty.append(name)
    return faulty


def _digest(path: Path) -> str:
    digest = hashlib.sha256(path.read_bytes()).digest()
    return f"sha256={base64.urlsafe_b64encode(digest).decode().rstrip('=')}"
