"""The setting for payment outside the wallet, such as by bank transfer."""

from msgspec import Struct

from louver.errors import Invalid
from louver.vault import Database, Vault
from louver.wallet import settings
from louver_protocol.wallet_side import limits


class ManualPayment(Struct, forbid_unknown_fields=True):
    """Payment outside the wallet, which the owner confirms."""

    enabled: bool = True
    instructions: str = ""
    """Sent to a broker with each acceptance. An account number here identifies the owner."""


def manual_payment(db: Database) -> ManualPayment:
    return settings.read(db, "manual_payment", ManualPayment) or ManualPayment()


def set_manual_payment(vault: Vault, manual: ManualPayment) -> None:
    if len(manual.instructions) > limits.MAX_INSTRUCTIONS_LENGTH:
        raise Invalid(
            "too_large",
            "The payment instructions are too long.",
            f"Keep them to {limits.MAX_INSTRUCTIONS_LENGTH} characters.",
        )
    with vault.transaction() as db:
        settings.write(db, "manual_payment", manual)
