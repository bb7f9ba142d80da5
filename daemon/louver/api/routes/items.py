"""The sites and merchants behind a profile. An item's name goes in the body or the query."""

from typing import Annotated

from msgspec import Meta, Struct

from louver.api.routing import Routes
from louver.categories import ClueKind
from louver.vault import Vault
from louver.wallet.imports import corrections, items, review
from louver.wallet.imports.corrections import Correction
from louver.wallet.imports.items import Coverage, Items
from louver.wallet.imports.review import Review

routes = Routes()


class Correct(Struct, forbid_unknown_fields=True):
    name: Annotated[str, Meta(max_length=4096)]
    category: str
    """A category, `unknown` or `ignored`."""
    kind: ClueKind | None = None
    only: str | None = None
    """Move only the events whose `original` category is this one.

    `doubtful` means those that may be sensitive, and `ordinary` all that neither are nor may be.
    """


@routes.get("/v1/profiles/{name}/coverage", scope="owner", passive=True)
def show_coverage(vault: Vault, name: str) -> Coverage:
    """Show how much was imported into each category, and how much has no category."""
    return items.coverage(vault, name)


@routes.get("/v1/profiles/{name}/items", scope="owner")
def list_items(
    vault: Vault,
    name: str,
    category: str | None = None,
    search: str = "",
    limit: Annotated[int, Meta(ge=1, le=1000)] = 50,
    offset: Annotated[int, Meta(ge=0)] = 0,
) -> Items:
    """List the sites or merchants in a category, a group, `unknown`, `tool` or `ignored`."""
    return items.show(vault, name, category, search, limit, offset)


@routes.get("/v1/profiles/{name}/review", scope="owner")
def review_items(vault: Vault, name: str, limit: Annotated[int, Meta(ge=1, le=200)] = 20) -> Review:
    """List the heaviest items that are unknown, guessed or may be sensitive."""
    return review.show(vault, name, limit)


@routes.get("/v1/profiles/{name}/corrections", scope="owner", passive=True)
def list_corrections(vault: Vault, name: str) -> list[Correction]:
    """List the owner's corrections."""
    return corrections.show_all(vault, name)


@routes.put("/v1/profiles/{name}/corrections", scope="owner")
def correct_item(vault: Vault, name: str, body: Correct) -> Correction:
    """Put a site or merchant in another category, or ignore it."""
    return corrections.correct(
        vault, name, body.name, body.category, kind=body.kind, only=body.only
    )


@routes.delete("/v1/profiles/{name}/corrections", scope="owner")
def undo_correction(
    vault: Vault, name: str, item: str, kind: ClueKind | None = None, only: str | None = None
) -> list[Correction]:
    """Undo a correction, so that the site or merchant is categorised automatically again."""
    return corrections.undo(vault, name, item, kind=kind, only=only)
