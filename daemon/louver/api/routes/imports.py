"""Importing a file that lies on this machine."""

from pathlib import Path
from typing import Annotated

from msgspec import Meta, Struct

from louver.api.routing import Routes
from louver.api.session import Session
from louver.vault import Vault
from louver.wallet import editions, imports
from louver.wallet.editions import Imported

routes = Routes()


class ImportRequest(Struct, forbid_unknown_fields=True):
    path: Annotated[str, Meta(max_length=4096, pattern=r"^[^\x00]+$")]
    profile: str | None = None
    refresh: bool = False


@routes.post("/v1/imports", scope="owner")
async def import_file(session: Session, vault: Vault, body: ImportRequest) -> Imported:
    """Import a file, given by its absolute path."""
    scan = await session.in_child(imports.scan, Path(body.path))
    return await session.in_thread(
        lambda: editions.add_scan(vault, scan, body.profile, refresh=body.refresh)
    )
