"""Adding scanned files to a profile."""

from collections.abc import Sequence

from msgspec import Struct

from louver.vault import Vault
from louver.wallet.imports import editions, events, scans, sources
from louver.wallet.profiles import profiles


class Imported(Struct):
    profile: str
    source: int
    file: scans.Summary
    added: int
    repeated: int
    edition: int
    on_sale: bool
    """Whether the edition on sale holds everything imported so far."""
    warnings: list[str]


@scans.without_gc()
def add_scans(
    vault: Vault,
    scans: Sequence[scans.Scan],
    name: str | None = None,
    *,
    refresh: bool = False,
    follow: bool = False,
) -> list[Imported]:
    """Store all of the scans or none. Without `refresh`, only a first import goes on sale."""
    with vault.transaction() as db:
        into, stored = {}, []
        for scan in scans:
            into[scan.kind] = profiles.ensure(db, name or scan.kind, scan.kind)
            stored.append(events.store(vault, into[scan.kind].name, scan))
            if follow:
                sources.follow(vault, stored[-1].source, followed=True)
        on_sale = {}
        for kind, profile in into.items():
            if is_frozen_now := refresh or profile.edition == 0:
                editions.freeze(db, profile)
            on_sale[kind] = is_frozen_now or editions.is_current(db, profile)
        warnings = {kind: editions.warnings(db, profile) for kind, profile in into.items()}
        return [
            Imported(
                profile=into[scan.kind].name,
                source=result.source,
                file=scan.summary(),
                added=result.added,
                repeated=result.repeated,
                edition=into[scan.kind].edition,
                on_sale=on_sale[scan.kind],
                warnings=warnings[scan.kind],
            )
            for scan, result in zip(scans, stored, strict=True)
        ]
