"""Importing a file that is on this computer."""

from pathlib import Path
from typing import Annotated

from msgspec import Meta, Struct

from louver.api.daemon import child
from louver.api.daemon.session import Session
from louver.api.handling.routing import Routes
from louver.errors import Invalid
from louver.sources import Options
from louver.vault import Vault
from louver.wallet.imports import browsers, importing, scans
from louver.wallet.imports.browsers import BrowserProfile
from louver.wallet.imports.importing import Imported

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
    return browsers.find()


@routes.post("/v1/imports", scope="owner")
async def import_file(session: Session, vault: Vault, body: ImportRequest) -> Imported:
    """Import a file or folder, given by its absolute path."""
    if not (path := Path(body.path)).is_absolute():
        raise Invalid("bad_path", f"{body.path!r} is a relative path.", "Give the whole path.")
    scan = await child.run(scans.scan, path, body.options)
    scans.check_options(body.options, [scan])
    [imported] = await session.threads.run(
        lambda: importing.add_scans(
            vault, [scan], body.profile, refresh=body.refresh, follow=body.follow
        )
    )
    if body.follow:
        session.follower.wake()
    return imported
