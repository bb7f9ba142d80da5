"""Adding scanned files to a profile."""

from collections.abc import Sequence

from msgspec import Struct

from louver.steps import Notice, sentences
from louver.vault import Vault
from louver.wallet.imports import editions, events, item_table, scans, sources
from louver.wallet.profiles import profiles

_NOTHING_COUNTS = (
    "Every record was skipped, so no edition was made. The next import that counts goes on sale."
)


class Imported(Struct, omit_defaults=True):
    profile: str
    source: int
    file: scans.Summary
    added: int
    repeated: int
    edition: int
    on_sale: bool
    """Whether the edition on sale holds everything imported so far."""
    warnings: list[str]
    notices: list[Notice] = []
    """The same warnings, with their next steps as data. It is left out if there are none."""


@scans.without_gc()
def add_scans(
    vault: Vault,
    scans: Sequence[scans.Scan],
    name: str | None = None,
    *,
    refresh: bool = False,
    follow: bool = False,
) -> list[Imported]:
    """Store all scans or none. Without `refresh`, only the first that counts goes on sale."""
    with vault.transaction() as db:
        into, stored = {}, []
        for scan in scans:
            into[scan.kind] = profiles.ensure(db, name or scan.kind, scan.kind)
            stored.append(events.store(vault, into[scan.kind].name, scan))
            if follow:
                sources.follow(vault, stored[-1].source, followed=True)
        on_sale, warnings = {}, {}
        for kind, profile in into.items():
            if not profile.edition and not item_table.sums(db, profile.name):
                on_sale[kind], warnings[kind] = False, [Notice(_NOTHING_COUNTS)]
                continue
            if is_frozen_now := refresh or profile.edition == 0:
                editions.freeze(db, profile)
            on_sale[kind] = is_frozen_now or editions.is_current(db, profile)
            warnings[kind] = editions.warnings(db, profile)
        return [
            Imported(
                profile=into[scan.kind].name,
                source=result.source,
                file=scan.summary(),
                added=result.added,
                repeated=result.repeated,
                edition=into[scan.kind].edition,
                on_sale=on_sale[scan.kind],
                warnings=sentences(warnings[scan.kind]),
                notices=warnings[scan.kind],
            )
            for scan, result in zip(scans, stored, strict=True)
        ]
