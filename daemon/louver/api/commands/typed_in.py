"""Calls that take the owner's input as it was typed, because its meaning depends on the wallet."""

from msgspec.structs import replace

from louver.vault import Vault
from louver.wallet.money import parse_amount
from louver.wallet.pricing import quotes
from louver.wallet.pricing.quotes import Quote
from louver.wallet.selling import outside_payment, overview
from louver.wallet.selling.outside_payment import ManualPayment


def quote(vault: Vault, name: str, amount: str, only: list[str] | None) -> Quote:
    """`amount` is a decimal number in the profile's currency."""
    money = parse_amount(amount, overview.show(vault, name).currency)
    return quotes.quote(vault, name, money, only=only)


def payment(vault: Vault, instructions: str | None, enabled: bool | None) -> ManualPayment:
    """Change the settings that are given, and return them all."""
    with vault.read() as db:
        manual = outside_payment.manual_payment(db)
    given = {"instructions": instructions, "enabled": enabled}
    if changes := {name: value for name, value in given.items() if value is not None}:
        manual = replace(manual, **changes)
        outside_payment.set_manual_payment(vault, manual)
    return manual
