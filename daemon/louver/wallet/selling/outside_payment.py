"""The setting for payment outside the wallet, such as by bank transfer."""

import msgspec
from msgspec import Struct

from louver.errors import Invalid
from louver.vault import Database, Vault
from louver_common.sql import to_json
from louver_protocol.wallet_side import limits


class ManualPayment(Struct, forbid_unknown_fields=True):
    """Payment outside the wallet, which the owner confirms."""

    enabled: bool = True
    instructions: str = ""
    """Sent to a broker with each acceptance. An account number here identifies the owner."""


def manual_payment(db: Database) -> ManualPayment:
    row = db.execute("SELECT value FROM settings WHERE name = 'manual_payment'").fetchone()
    return msgspec.json.decode(row[0], type=ManualPayment) if row else ManualPayment()


def set_manual_payment(vault: Vault, manual: ManualPayment) -> None:
    if len(manual.instructions) > limits.MAX_INSTRUCTIONS_LENGTH:
        raise Invalid(
            "too_large",
            "The payment instructions are too long.",
            f"Keep them to {limits.MAX_INSTRUCTIONS_LENGTH} characters.",
        )
    with vault.transaction() as db:
        db.execute("REPLACE INTO settings VALUES ('manual_payment', ?)", (to_json(manual),))
