"""Checks of the wallet's folder and of the vault in it."""

import os
import shutil
import stat
import sys
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path

from louver.errors import Denied, LouverError
from louver.system import limits
from louver.system.doctor.findings import Verdict, ok
from louver.vault import Vault, faults, layout, slots
from louver.vault.keys import KeyFile

_PAGE_BYTES = 4096


def folder(home: Path) -> Verdict:
    vault = layout.existing(home)
    for path in (home, vault, *vault.glob("*")):
        if not os.access(path, os.R_OK | os.W_OK | (os.X_OK if path.is_dir() else 0)):
            return Verdict(
                "broken",
                "wallet_unwritable",
                f"You cannot both read and write {path}.",
                "Check its owner and permissions, and that the disk is not read-only.",
            )
    if sys.platform != "win32":
        mode = home.stat().st_mode
        # A sticky folder such as /tmp is shared on purpose.
        if mode & 0o077 and not mode & stat.S_ISVTX:
            message = f"Other users have access to {home}."
            return Verdict("note", "wallet_not_private", message, "Run `chmod 700` on it.")
    return ok(f"In {home}.")


def disk(home: Path) -> Verdict:
    free = shutil.disk_usage(home).free
    message = f"{free // 1024**2:,} MiB are free."
    if free < limits.LEAST_FREE_BYTES:
        return Verdict("broken", "disk_full", message, "Free some space, or sales will fail.")
    if free < limits.AMPLE_FREE_BYTES:
        return Verdict("note", "disk_low", message, "Free some space before a large import.")
    return ok(message)


def vault(home: Path, passphrase: Callable[[], str | None]) -> Verdict:
    place = layout.existing(home)
    if (secret := passphrase()) is not None:
        Vault.open(home, secret).close()
        return ok("It opens, and every page is authentic.")
    with suppress(Denied):  # An intact slot raises `Denied`; a damaged one does not.
        KeyFile.read(place / layout.KEYS).unwrap("")
    database = place / layout.DATABASE
    size = database.stat().st_size if database.is_file() else 0
    if size == 0 or size % _PAGE_BYTES:
        raise faults.damaged(place, f"{layout.DATABASE} is missing or cut short")
    return ok("Its files look complete. `louver doctor --deep` checks every page.")


def recovery_key(home: Path) -> Verdict:
    try:
        kinds = slots.kinds(home)
    except LouverError:
        return Verdict("note", "not_checked", "Not checked.", "Fix the vault first.")
    if "recovery" in kinds:
        return ok("There is a recovery key.")
    return Verdict(
        "note",
        "no_recovery_key",
        "There is no recovery key: if you forget the passphrase, you lose the wallet.",
        "Run `louver recovery-key`.",
    )
