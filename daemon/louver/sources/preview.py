"""How a statement was understood, for the owner to check. It is shown, and never stored."""

import datetime

from msgspec import Struct

from louver.sources.options import Options

ROWS = 5
"""How many of a file's first rows a preview holds."""


class PreviewRow(Struct):
    date: datetime.date | None
    payee: str
    amount: str
    """A decimal number, negative for money that leaves."""
    currency: str
    """Empty if the file names none."""
    skipped: str | None
    """Why the row does not count. Null if it counts."""


class Preview(Struct):
    """The first rows of a statement, as Louver understood them."""

    rows: list[PreviewRow]
    headings: list[str]
    """The heading of each of a table's columns. Empty for a format without columns."""
    options: Options
    """The options that were used, whether the owner gave them or Louver worked them out."""
    uncertain: bool
    """Whether the signs, payees or dates rest on weak evidence. The notes say which."""
