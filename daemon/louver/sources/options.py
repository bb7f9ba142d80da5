"""The owner's options for a file that can be read in more than one way."""

from typing import Literal

import msgspec

DateOrder = Literal["dmy", "mdy", "ymd"]
DecimalMark = Literal["point", "comma"]
Sign = Literal["negative", "positive"]
Unit = Literal["units", "cents"]
ROLES = (
    *("date", "amount", "debit", "credit", "direction", "balance"),
    *("payee", "description", "currency", "status", "code"),
)
"""What `Options.columns` can say that a column holds."""


class Options(msgspec.Struct, frozen=True, kw_only=True, forbid_unknown_fields=True):
    """Each field overrides what Louver would work out from the file."""

    date_order: DateOrder | None = None
    decimal_mark: DecimalMark | None = None
    spending: Sign | None = None
    """The sign that spending has in the file."""
    encoding: str | None = None
    currency: str | None = None
    """The currency (ISO 4217) of the transactions that name none."""
    amounts: Unit | None = None
    """Whether a table's whole numbers are units of the currency, or hundredths."""
    columns: dict[str, str] = {}
    """For a role such as `amount`, its column's heading, or its number counted from 1."""
