"""Prices: what fully disclosing each category earns, and which are never for sale."""

from typing import Literal

from msgspec import Struct

from louver.currencies import DECIMALS
from louver.errors import Invalid
from louver.vault import Database, Vault
from louver.wallet.money import Amount, apportion_positive, check_currency, format_amount
from louver.wallet.profiles import profiles, spending, split_sites
from louver.wallet.profiles.profiles import Category, Profile


class RateChange(Struct, forbid_unknown_fields=True):
    """Changes to a profile's prices, applied in this order. Amounts are minor units."""

    currency: str | None = None
    rates: dict[str, Amount | Literal["never"]] = {}
    total: Amount | None = None
    publish: bool | None = None
    named_sales: bool | None = None
    """Whether a broker may buy single categories, which shows it their prices."""


def change(vault: Vault, name: str, changes: RateChange) -> None:
    with vault.transaction() as db:
        profile = profiles.load(db, name)
        if apply(db, profile, changes):
            profiles.next_edition(db, profile)
        profiles.save(db, profile)


def apply(db: Database, profile: Profile, changes: RateChange) -> bool:
    """Change `profile` in memory, and say whether its weights changed.

    They can, because what is withheld has no say in a site's category or in the currency.
    """
    withheld = [category.withheld for category in profile.categories]
    _set_prices(profile, changes)
    if withheld == [category.withheld for category in profile.categories]:
        return False
    return spending.choose_again(db, profile) or split_sites.merge_again(db, profile)


def _set_prices(profile: Profile, changes: RateChange) -> None:
    if changes.currency is not None:
        _change_currency(profile, check_currency(changes.currency))
    targets = {category.name: [category] for category in profile.categories} | profile.groups()
    for name, rate in changes.rates.items():
        if name not in targets:
            raise profiles.unknown_category(name, targets)
        if rate == "never":
            for category in targets[name]:
                category.withheld = True
        else:
            # Pricing a group that is partly on sale leaves its withheld members withheld.
            _divide_total(rate, _on_sale(targets[name]) or targets[name], profile.currency)
    if changes.total is not None:
        if not (on_sale := _on_sale(profile.categories)):
            message = "No category is for sale, so there is no total to set."
            raise Invalid("bad_rate", message, "Give at least one category a rate.")
        _divide_total(changes.total, on_sale, profile.currency)
    if changes.publish is not None:
        profile.publish_rates = changes.publish
    if changes.named_sales is not None:
        profile.named_sales = changes.named_sales


def _on_sale(categories: list[Category]) -> list[Category]:
    return [category for category in categories if not category.withheld]


def _divide_total(total: int, categories: list[Category], currency: str) -> None:
    """Put `categories` on sale for `total`, in proportion to their rates. No rate is zero."""
    if total < len(categories):
        raise Invalid(
            "bad_rate",
            f"{format_amount(total, currency)} would give a category away for nothing.",
            f"Ask at least {format_amount(len(categories), currency)}, or set some to `never`.",
        )
    rates = apportion_positive(total, [category.rate for category in categories])
    for category, rate in zip(categories, rates, strict=True):
        category.rate, category.withheld = rate, False


def _change_currency(profile: Profile, currency: str) -> None:
    """Keep the numbers (2.50 USD becomes 2.50 EUR), rounded up. No exchange rate is used."""
    old, new = 10 ** DECIMALS[profile.currency], 10 ** DECIMALS[currency]
    for category in profile.categories:
        category.rate = -(-category.rate * new // old)
    profile.currency = currency
