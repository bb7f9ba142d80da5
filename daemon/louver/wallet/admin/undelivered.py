"""How many brokers wait for the wallet. A locked wallet can neither take their money nor deliver.

The owner must be told that while it is locked, so the two counts are kept beside the vault. They
say nothing about the profile or the brokers, and the file exists only while one of them waits.
"""

from contextlib import suppress
from pathlib import Path

import msgspec

from louver.errors import LouverError
from louver.vault import Vault
from louver.wallet.selling import offers
from louver_common import files

_NAME = "waiting.json"


class Undelivered(msgspec.Struct, frozen=True):
    accepted: int = 0
    """Accepted offers that a broker may be trying to pay."""
    paid: int = 0
    """Paid offers whose release the broker has not collected."""


def count(vault: Vault) -> Undelivered:
    with vault.read() as db:
        accepted = sum(offer.state == "accepted" for offer in offers.waiting(db))
        return Undelivered(accepted, offers.count_in(db, "paid"))


def note_and_close(vault: Vault, home: Path) -> None:
    """Close the vault, even if the counts cannot be read or written."""
    with vault, suppress(LouverError, OSError):
        if (counts := count(vault)) == Undelivered():
            forget(home)
        elif counts != last_noted(home):
            files.write_private(home / _NAME, msgspec.json.encode(counts))


def last_noted(home: Path) -> Undelivered:
    try:
        return msgspec.json.decode((home / _NAME).read_bytes(), type=Undelivered)
    except (OSError, msgspec.DecodeError):
        return Undelivered()


def forget(home: Path) -> None:
    (home / _NAME).unlink(missing_ok=True)
