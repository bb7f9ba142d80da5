"""Read amounts as banks write them: `-1.234,56`, `(£12.00)`, `1'200.50 CR`, `12,-`."""

import re
import unicodedata
from collections.abc import Sequence
from decimal import Decimal
from functools import lru_cache
from typing import NamedTuple

from louver import steps
from louver.sources.limits import MAX_DIGITS
from louver.sources.options import DecimalMark
from louver.sources.statements import faults
from louver.sources.text import currencies

OUT, IN = -1, 1
ZERO = Decimal(0)

_MARKS = {"point": ".", "comma": ","}
_DIRECTIONS = dict.fromkeys(("DR", "D", "DB", "DEBIT", "S", "AF", "OD"), OUT) | dict.fromkeys(
    ("CR", "C", "CREDIT", "H", "BIJ"), IN
)
_TIDY = str.maketrans(
    dict.fromkeys("−–—‐‑‒△▲", "-")
    | dict.fromkeys("’‘`´", "'")
    | dict.fromkeys("\u200b\u200e\u200f\u202a\u202b\u202c\u202d\u202e\ufeff*", "")
    | dict.fromkeys("\u061c\u2066\u2067\u2068\u2069", "")
    | {"\u066b": ".", "\u066c": ","}  # Arabic's decimal mark and thousands mark.
)
_PARTS = re.compile(r"(\D*?)((?:(?<![^\W\d])[.,])?\d(?:[\d.,' ]*\d)?(?:[.,]-*)?)(\D*)")
_SIMPLE = re.compile(
    rf"(-?)([$£€]?)(\d{{1,{MAX_DIGITS}}}|\d{{1,3}}([,.])\d{{3}})(?!\4)([.,])(\d\d)"
)
_SIMPLE_CURRENCIES = {"": None} | {symbol: currencies.code_of(symbol) for symbol in "$£€"}
_EXPONENT = re.compile(r"-?\d\.\d+[eE][-+]?\d\d?")
_GROUPED = re.compile(r"\d*|\d{1,3}([.,' ])(?:\d{2,3}\1)*\d{3}")
_AMBIGUOUS = re.compile(r"[1-9]\d{0,2}[.,]\d{3}")
# What may follow an amount: a remark in brackets, or the `/-` that closes one in India.
_REMARK = re.compile(r"(.*?\d[^\d(\[]{0,5}?) ?(?:[(\[][^()\[\]]*[^\W\d][^()\[\]]*[)\]]|/-)")
_LONGEST = 48


class Written(NamedTuple):
    """An amount, with only what its own text shows."""

    whole: str
    mark: str
    fraction: str
    sign: str = ""
    """`-`, `+` or empty."""
    direction: int = 0
    """`OUT` or `IN`, if it is marked DR or CR."""
    currency: str | None = None
    doubtful: bool = False
    """Whether the mark may separate thousands, as in `1.234`."""

    def value(self, decimal_mark: str) -> Decimal:
        point = "" if self.doubtful and self.mark != decimal_mark else "."
        return Decimal(f"{self.sign}0{self.whole}{point}{self.fraction}")


def written(text: str) -> Written | None:
    """The text as an amount, or None if it is not one."""
    if simple := _SIMPLE.fullmatch(text):
        sign, symbol, whole, thousands, mark, cents = simple.groups("")
        return Written(
            whole.replace(thousands, ""), mark, cents, sign, 0, _SIMPLE_CURRENCIES[symbol]
        )
    if not text or len(text) > _LONGEST:
        return None
    if _EXPONENT.fullmatch(text):  # Never three decimals, which could be taken for thousands.
        text = f"{Decimal(text):.4f}".removesuffix("00")
    text = unicodedata.normalize("NFKC", text.translate(_TIDY))
    parts = _PARTS.fullmatch(text)
    if not parts or not (affixes := _affixes(parts[1], parts[3])):
        remarked = _REMARK.fullmatch(text)
        return written(remarked[1]) if remarked else None
    number = parts[2].rstrip("-")
    whole, mark, fraction = number, "", ""
    last = max(number.rfind("."), number.rfind(","))
    if last >= 0 and number.count(number[last]) == 1:
        whole, mark, fraction = number[:last], number[last], number[last + 1 :]
    grouping = _GROUPED.fullmatch(whole)
    if not grouping or (fraction and not fraction.isdecimal()):
        return None
    if grouping[1]:
        whole = whole.replace(grouping[1], "")
        mark = mark or {".": ",", ",": "."}.get(grouping[1], "")
    if len(whole.lstrip("0")) > MAX_DIGITS:
        return None
    return Written(whole, mark, fraction, *affixes, bool(_AMBIGUOUS.fullmatch(number)))


@lru_cache(maxsize=1024)
def _affixes(before: str, after: str) -> tuple[str, int, str | None] | None:
    """The sign, direction and currency written before and after a number."""
    around = f"{before} {after}"
    sign = "+" if "+" in around else ""
    if before.startswith("--"):  # Some banks reverse a payment by giving it a second minus.
        sign = "+"
    elif "-" in around or ("(" in before and ")" in after):
        sign = "-"
    direction, currency = 0, None
    for word in re.findall(r"[^-+()' ]+", around):
        if (marked := word.strip(".").upper()) in _DIRECTIONS and not (
            len(marked) == 1 and word in before
        ):
            direction = _DIRECTIONS[marked]
        elif (code := currencies.code_of(word)) is not None:
            currency = code or currency or ""
        else:
            return None
    return sign, direction, currency


def values(amounts: Sequence[Written | None], mark: str) -> list[Decimal]:
    """What is not an amount counts as zero."""
    return [amount.value(mark) if amount else ZERO for amount in amounts]


def chosen_currency(option: str | None) -> str:
    """The currency that the owner gave, if any."""
    if option and not currencies.named(option):
        raise faults.bad_option(
            f"{faults.shown(option)} is not a currency.", "Give its three letters, such as EUR."
        )
    return currencies.named(option or "")


def name_of(mark: str) -> DecimalMark | None:
    return "point" if mark == "." else "comma" if mark == "," else None


def decimal_mark(
    amounts: Sequence[Written | None], option: DecimalMark | None, currency: str = ""
) -> str:
    """The decimal mark for a file's ambiguous amounts, decided from all of its amounts."""
    found = [amount for amount in amounts if amount]
    certain = {amount.mark for amount in found if amount.mark and not amount.doubtful}
    if option:
        if certain and _MARKS[option] not in certain:
            raise faults.bad_option(
                f"The statement's decimal mark is not a {option}.", steps.leave_out("decimal_mark")
            )
        return _MARKS[option]
    doubtful = next((amount for amount in found if amount.doubtful), None)
    if doubtful is None or len(certain) == 1:
        return min(certain, default=".")
    if not certain:
        if currency in currencies.WITH_THREE_DECIMALS:
            return doubtful.mark
        # A bank that writes three decimals always does, so `980` shows that `1,200` has none.
        whole = any(not amount.mark and 0 < len(amount.whole.lstrip("0")) < 4 for amount in found)
        if whole or currency in currencies.WITHOUT_DECIMALS:
            return ""
    raise faults.ambiguous(
        f"The amount {doubtful.whole}{doubtful.mark}{doubtful.fraction} may have three decimals "
        "or a thousands mark, and the rest of the statement does not show which.",
        *({"decimal_mark": name} for name in _MARKS),
    )
