"""Importing a file, by its path on this computer or as the body of a request."""

from pathlib import Path
from typing import Annotated

import msgspec
from msgspec import Meta, Struct

from louver.api.daemon import child
from louver.api.daemon.session import Session
from louver.api.routing import Caller, Routes
from louver.errors import Invalid
from louver.sources import Options, installed
from louver.sources.installed import BrowserProfile
from louver.vault import Vault
from louver.wallet.imports import importing, months, scans
from louver.wallet.imports.importing import Imported
from louver.wallet.imports.months import Months
from louver.wallet.imports.scans import Scan, Summary

routes = Routes()


class ImportRequest(Struct, forbid_unknown_fields=True):
    path: Annotated[str, Meta(max_length=4096, pattern=r"^[^\x00]+$")]
    profile: str | None = None
    refresh: bool = False
    follow: bool = False
    """Keep this browser's history up to date from now on."""
    options: Options | None = None
    """How to read a bank statement whose format is ambiguous."""


@routes.get("/v1/browsers", scope="owner", passive=True)
def list_browsers() -> list[BrowserProfile]:
    """List the browser profiles on this computer."""
    return installed.find()


@routes.command
def add_scans(
    vault: Vault,
    caller: Caller,
    found: list[Scan],
    profile: str | None,
    refresh: bool,
    follow: bool,
) -> list[Imported]:
    """Store files that have been read, all or none."""
    imported = importing.add_scans(vault, found, profile, refresh=refresh, follow=follow)
    if follow:
        caller.wake_follower()
    return imported


@routes.post("/v1/imports", scope="owner")
async def import_file(
    session: Session, vault: Vault, caller: Caller, body: ImportRequest
) -> Imported:
    """Import a file or folder, given by its absolute path."""
    if not (path := Path(body.path)).is_absolute():
        raise Invalid("bad_path", f"{body.path!r} is a relative path.", "Give the whole path.")
    scan = await child.run(scans.scan, path, body.options)
    scans.check_options(body.options, [scan])
    [imported] = await session.threads.run(
        add_scans, vault, caller, [scan], body.profile, body.refresh, body.follow
    )
    return imported


FileName = Annotated[str, Meta(max_length=1024)]
OptionsText = Annotated[str, Meta(description="The `options` of `POST /v1/imports`, as JSON.")]


@routes.post("/v1/imports/preview", scope="owner")
async def preview_upload(
    body: bytes, file: FileName, options: OptionsText | None = None
) -> Summary:
    """Say what the file in the body holds, with a statement's first rows. Nothing is stored."""
    return (await _scan_upload(file, body, options)).summary()


@routes.post("/v1/imports/upload", scope="owner")
async def import_upload(
    session: Session,
    vault: Vault,
    body: bytes,
    file: FileName,
    options: OptionsText | None = None,
    profile: str | None = None,
    refresh: bool = False,
) -> Imported:
    """Import the file in the body, whose name is `file`. No copy of it is written to disk."""
    scan = await _scan_upload(file, body, options)
    [imported] = await session.threads.run(
        lambda: importing.add_scans(vault, [scan], profile, refresh=refresh)
    )
    return imported


@routes.get("/v1/profiles/{name}/months", scope="owner")
def show_months(vault: Vault, name: str) -> Months:
    """Show a profile's categories month by month."""
    return months.show(vault, name)


async def _scan_upload(name: str, content: bytes, text: str | None) -> Scan:
    try:
        options = None if text is None else msgspec.json.decode(text, type=Options)
    except (msgspec.DecodeError, RecursionError) as error:
        message = f"`options` is not valid: {error!s:.200}."
        raise Invalid("bad_request", message, "Compare it with /v1/openapi.json.") from None
    scan = await child.run(scans.scan_bytes, name, content, options)
    scans.check_options(options, [scan])
    return scan
