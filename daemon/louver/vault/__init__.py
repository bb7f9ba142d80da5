"""Encrypted storage: a SQLCipher database under a key that the passphrase wraps.

docs/storage.md describes the format.
"""

from louver.vault.database import Database
from louver.vault.keys import CHEAP_COST, DEFAULT_COST, Cost
from louver.vault.vault import Vault

__all__ = ["CHEAP_COST", "DEFAULT_COST", "Cost", "Database", "Vault"]
