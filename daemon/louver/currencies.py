"""The one table of currencies."""

from iso4217 import Currency

# Replaced by other currencies, but still in old statements and in stored wallets.
_WITHDRAWN = dict.fromkeys("ANG ATS BGN DEM FIM FRF HRK LTL LVL NLG SKK".split(), 2)  # noqa: SIM905
_WITHDRAWN |= {"BEF": 0, "ESP": 0, "ITL": 0}

DECIMALS: dict[str, int] = {
    **_WITHDRAWN,
    # Gold, test codes and the like have no decimals, and are not money here.
    **{entry.code: entry.exponent for entry in Currency if entry.exponent is not None},
    "SAT": 0,  # The satoshi, in which ecash mints count.
}
"""The number of decimals of each currency, by its ISO 4217 code."""
