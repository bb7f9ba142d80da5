"""A damaged backup restores the very wallet, or is refused and leaves nothing."""

import random

from louver.errors import LouverError
from louver.vault import CHEAP_COST, Vault, backups
from tests.fuzz import ROUNDS
from tests.fuzz.test_histories import damaged


def test_damage_to_the_archive_or_the_key_file(tmp_path):
    with Vault.create(tmp_path / "wallet", "passphrase", cost=CHEAP_COST) as vault:
        secret = vault.secret("test")
    backups.write(tmp_path / "wallet", "passphrase", backup := tmp_path / "backup")
    content, chance = backup.read_bytes(), random.Random(7)
    # The database's pages lie between these, under a checksum.
    places = [*range(500), *range(len(content) - 150, len(content))]
    for trial in range(ROUNDS):
        backup.write_bytes(damaged(content, places, chance))
        try:
            backups.restore(home := tmp_path / str(trial), backup, "passphrase")
        except LouverError as error:
            assert (error.code, Vault.exists(home)) == ("bad_backup", False)  # noqa: PT017
        else:
            with Vault.open(home, "passphrase") as vault:
                assert vault.secret("test") == secret
