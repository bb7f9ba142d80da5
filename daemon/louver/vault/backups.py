"""A backup is the vault's two files, still encrypted, in a zip."""

import io
import shutil
import tempfile
import zipfile
from collections.abc import Callable
from contextlib import closing
from pathlib import Path

from louver.errors import Conflict, Invalid, LouverError, NotFound, Unavailable
from louver.steps import Do
from louver.vault import faults, layout
from louver.vault.database import Connection
from louver.vault.keys import KeyFile, SlotKind
from louver.vault.layout import DATABASE, KEYS
from louver.vault.vault import Vault
from louver_common import files


def write(home: Path, passphrase: str, target: Path) -> None:
    """Copy a snapshot of the vault, which may be in use, and check the copy."""
    folder = layout.existing(home)
    keys = KeyFile.read(folder / KEYS)
    key = keys.unwrap(passphrase)
    keys.slots.pop("keyring", None)  # It belongs to this computer.
    Vault(folder, key).close()
    with tempfile.TemporaryDirectory(dir=target.parent, prefix=f".{target.name}.") as name:
        copy = Path(name) / DATABASE
        files.write_private(copy, b"")
        with (
            closing(Connection(folder / DATABASE, key, writable=False)) as source,
            closing(Connection(copy, key, writable=True)) as destination,
        ):
            source.copy_to(destination)
        Vault(copy.parent, key).close()
        with files.replacing(target) as file, zipfile.ZipFile(file, "w") as archive:
            archive.writestr(KEYS, keys.encode())
            archive.write(copy, DATABASE)


def restore(
    home: Path,
    backup: Path | bytes,
    secret: str,
    slot: SlotKind = "passphrase",
    *,
    replace: bool = False,
    prepare: Callable[[Vault], None] = lambda _: None,
) -> Path | None:
    """Check a backup and install it as the vault. Returns where the old vault was moved.

    `prepare` gets the new vault once it has passed every check, before anything else changes.
    """
    with layout.changing(home):
        if not replace:
            require_room(home)
        with layout.draft(home) as draft:
            _unpack(backup, draft)
            try:
                vault = Vault(draft, KeyFile.read(draft / KEYS).unwrap(secret, slot))
            except (Conflict, Unavailable) as error:
                raise _about_backup(error, backup) from error
            with vault:
                prepare(vault)
            return layout.set_aside(home) if layout.exists(home) else None


def require_room(home: Path) -> None:
    layout.require_none(home, Do.replace_wallet())


def _unpack(backup: Path | bytes, folder: Path) -> None:
    if isinstance(backup, Path) and not backup.is_file():
        raise NotFound("file_not_found", f"There is no file at {backup}.", "Check the path.")
    try:
        with zipfile.ZipFile(backup if isinstance(backup, Path) else io.BytesIO(backup)) as archive:
            for name in (KEYS, DATABASE):
                # We never compress, so nothing can expand beyond the size of the backup.
                entry = archive.getinfo(name)
                if entry.compress_type != zipfile.ZIP_STORED or entry.header_offset < 0:
                    raise _bad_backup(backup)
                with archive.open(name) as packed, files.replacing(folder / name) as file:
                    shutil.copyfileobj(packed, file)
    except (zipfile.BadZipFile, KeyError, EOFError, RuntimeError, ValueError) as error:
        raise _bad_backup(backup) from error


def _about_backup(error: LouverError, backup: Path | bytes) -> LouverError:
    if error.code != "vault_too_new":
        return _bad_backup(backup) if error.code == "vault_damaged" else error
    if isinstance(backup, Path):
        return faults.too_new(backup)
    message = "That backup was written by a newer version of Louver. Nothing was changed."
    return Conflict(error.code, message, "Upgrade Louver, and try again.")


def _bad_backup(backup: Path | bytes) -> LouverError:
    name = backup if isinstance(backup, Path) else "That file"
    return Invalid(
        "bad_backup",
        f"{name} is not a Louver backup, or is damaged. Nothing was changed.",
        Do.choose_backup(),
    )
