"""Work out what a column holds from its heading."""

import re
from functools import cache, lru_cache
from typing import NamedTuple

from louver.sources.text import currencies
from louver.sources.text.vocabulary import CHARGED, HEADINGS, OF_PAYEES_BANK, PARTS
from louver.sources.text.words import any_of, phrases, plain

EAST_ASIAN = re.compile("[\u3040-\u9fff\uac00-\ud7af\uff66-\uff9f]")

_LONGEST = 80
_UNLISTED = 1000
_BESIDE_AMOUNT = {"amount", "foreign", "currency", "particular"}
_NAME = re.compile(r"(?<!bank )\bname\b|\bnazwa\b")
_CAMEL_CASE = re.compile(r"(?<=[a-z])(?=[A-Z])")
_SYMBOL_OR_WORD = re.compile(r"[A-Z]{0,2}\$|[€£₹₽₩₺₪]|[^\W\d_]+")
_IN_BRACKETS = re.compile(r"[(（\[]([^()（）\[\]]*)[)）\]]")
_LISTED = {
    phrase: (role, rank)
    for role, listing in HEADINGS.items()
    for rank, phrase in enumerate(phrases(listing))
}


class Role(NamedTuple):
    name: str
    rank: int
    """Of two columns with one role, the one with the lower rank is preferred."""

    @property
    def exact(self) -> bool:
        return self.rank < _UNLISTED


@lru_cache(maxsize=4096)
def role_of(heading: str) -> Role | None:
    if not heading or len(heading) > _LONGEST:
        return None
    words = plain(_CAMEL_CASE.sub(" ", heading))
    bare = plain(_SYMBOL_OR_WORD.sub(_unless_currency, _CAMEL_CASE.sub(" ", heading)))
    for each in (plain(heading), words, bare.removesuffix(" in"), bare):
        if each in _LISTED:
            return Role(*_LISTED[each])
    # Such as `Date (UTC)`. After an amount's heading, the brackets may say that it is another one.
    if (listed := _LISTED.get(plain(_IN_BRACKETS.sub("", heading)))) and listed[0] == "date":
        return Role(*listed)
    if not bare:  # Such as `CAD$`.
        return Role("amount", _UNLISTED) if currency_in(heading) else None
    found = [role for role, parts in _parts().items() if parts.search(words)]
    if found[:2] == ["debit", "credit"]:
        return Role("amount", _UNLISTED)
    if found[:1] == ["payee"] and OF_PAYEES_BANK.search(words) and not _NAME.search(words):
        return Role("particular", _UNLISTED)
    if "amount" in found and CHARGED.search(words) and set(found) <= _BESIDE_AMOUNT:
        return Role("amount", 0)
    return Role(found[0], _UNLISTED) if found else None


def currency_in(heading: str) -> str:
    """The currency that a heading names, as `Betrag (€)` and `Amount in USD` do."""
    words = [
        *_IN_BRACKETS.findall(heading),
        *filter(_is_currency, _SYMBOL_OR_WORD.findall(heading)),
    ]
    return next((code for word in words if (code := currencies.code_of(word))), "")


def _is_currency(word: str) -> bool:
    is_meant = (word.isupper() and len(word) > 1) or not word.isalpha()
    return (is_meant or word.lower() in _EVEN_IN_LOWER_CASE) and currencies.code_of(
        word
    ) is not None


_EVEN_IN_LOWER_CASE = ("eur", "euro", "euros", "usd", "gbp", "chf", "sgd", "kr", "руб", "円", "元")


def _unless_currency(word: re.Match[str]) -> str:
    return "" if _is_currency(word[0]) else word[0]


@cache
def _parts() -> dict[str, re.Pattern[str]]:
    return {role: any_of(listing) for role, listing in PARTS.items()}
