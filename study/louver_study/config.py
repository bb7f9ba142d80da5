"""Reading study.toml. Every error names its line."""

import difflib
import re
import tomllib
from collections.abc import Callable
from decimal import Decimal
from pathlib import Path
from typing import Any
from urllib.parse import urlsplit

from iso4217 import Currency
from msgspec import Struct

from louver_cashu.errors import BadInput
from louver_cashu.transport import mint_url
from louver_common.errors import Invalid, NotFound
from louver_protocol import ProtocolError
from louver_protocol import _limits as protocol
from louver_protocol._origins import check_origin
from louver_study import limits

FILE = "study.toml"
TEMPLATE = Path(__file__).with_name("template.toml")


class Config(Struct, frozen=True, kw_only=True):
    """The settings that template.toml describes. Money is in minor units."""

    origin: str
    name: str
    purpose: str
    days_kept: int
    profile: str
    categories: list[str]
    currency: str
    most_per_person: int
    budget: int
    contact: str | None = None
    get_louver: str | None = None
    imported_only: bool = False
    mint: str | None = None
    pay_outside: bool = False
    panel_parameter: str | None = None
    return_to: str | None = None

    def money(self, amount: int) -> str:
        places = _decimals(self.currency)
        return f"{Decimal(amount).scaleb(-places):.{places}f} {self.currency}"


def load(folder: Path) -> Config:
    path = folder / FILE
    values = _read(path)
    settings: dict[str, Any] = {}
    # The currency comes first, because amounts are read in it.
    for key in sorted(values, key=lambda key: key != "currency"):
        if key not in Config.__struct_fields__:
            near = difflib.get_close_matches(key, Config.__struct_fields__, 1)
            advice = f"Did you mean {near[0]}?" if near else "Remove it."
            raise error_at(folder, key, f"{key!r} is not a setting.", advice)
        try:
            if key in _CHECKS:
                settings[key] = _CHECKS[key](values[key])
            elif "currency" in settings:
                settings[key] = _amount(values[key], settings["currency"])
        except ValueError as error:
            raise error_at(folder, key, f"{key} must be {error}.", "Correct that line.") from None
    for key in _REQUIRED:
        if key not in values:
            raise Invalid("bad_config", f"{path} does not set {key}.", f"Add a line `{key} = `.")
    return _consistent(folder, Config(**settings))


def error_at(folder: Path, key: str, message: str, advice: str) -> Invalid:
    """An error about the line that sets `key`, or that has it in a comment."""
    lines = (folder / FILE).read_text(encoding="utf-8-sig").split("\n")
    found = [
        f", line {number}"
        for start in (r"[\s\[\"']*", r"#\s*")
        for number, line in enumerate(lines, 1)
        if re.match(rf"{start}{re.escape(key)}[\s\"']*[=.\]]", line)
    ]
    return Invalid("bad_config", f"{folder / FILE}{''.join(found[:1])}: {message}", advice)


def _read(path: Path) -> dict[str, Any]:
    try:
        data = path.read_bytes()
        return tomllib.loads(data.decode("utf-8-sig"), parse_float=Decimal)
    except OSError as error:
        message = f"{path} cannot be read: {error.strerror}."
        advice = "Check the folder's name, or make a study with `louver-broker study init`."
        raise NotFound("no_study", message, advice) from None
    except UnicodeDecodeError as error:
        line = data.count(b"\n", 0, error.start) + 1
        message = f"{path}, line {line}: This is not UTF-8 text."
        raise Invalid("bad_config", message, "Save the file as UTF-8.") from None
    except tomllib.TOMLDecodeError as error:
        cause, _, place = str(error).rpartition(" (at ")
        last = f"line {len(data.splitlines())}"
        message = f"{path}, {place.split(',')[0] if 'line' in place else last}: {cause}."
        raise Invalid(
            "bad_config", message, "Write it as name = value, with quotes around text."
        ) from None


def _consistent(folder: Path, config: Config) -> Config:
    if config.budget < config.most_per_person:
        raise error_at(folder, "budget", "budget is less than most_per_person.", "Raise it.")
    if not (config.mint or config.pay_outside):
        advice = "Set mint, or set pay_outside to true."
        raise error_at(folder, "pay_outside", "The study has no way to pay.", advice)
    if "{id}" in (config.return_to or "") and not config.panel_parameter:
        message = "return_to has {id}, but no id comes in."
        raise error_at(folder, "return_to", message, "Set panel_parameter too.")
    return config


# Each check returns the value to use, or raises `ValueError` with what the value must be.


def _text(longest: int) -> Callable[[object], str]:
    def check(value: object) -> str:
        if isinstance(value, str) and 0 < len(value.strip()) <= longest:
            return value.strip()
        raise ValueError(f"text in quotes, of 1 to {longest} characters")

    return check


def _switch(value: object) -> bool:
    if isinstance(value, bool):
        return value
    raise ValueError("true or false")


def _origin(value: object) -> str:
    try:
        return check_origin(str(value))
    except ProtocolError:
        raise ValueError(
            'like "https://study.example": in lower case, with no path and no final slash. '
            "Plain http is for this computer only"
        ) from None


def _days(value: object) -> int:
    if type(value) is int and 1 <= value <= protocol.MAX_RETENTION_DAYS:
        return value
    raise ValueError(f"a whole number from 1 to {protocol.MAX_RETENTION_DAYS}")


def _categories(value: object) -> list[str]:
    if isinstance(value, list) and 0 < len(value) <= limits.MAX_CATEGORIES:
        names = {name for name in value if isinstance(name, str)}
        if len(names) == len(value) and all(0 < len(n) <= protocol.MAX_LABEL_LENGTH for n in names):
            return value
    raise ValueError(f'a list of 1 to {limits.MAX_CATEGORIES} different names, like ["travel"]')


def _decimals(currency: str) -> int:
    places = 0 if currency == "SAT" else Currency(currency).exponent
    if places is None:
        raise ValueError(currency)
    return places


def _currency(value: object) -> str:
    try:
        _decimals(code := str(value).upper())
    except ValueError:
        raise ValueError('an ISO 4217 code such as "USD", or "SAT"') from None
    return code


def _amount(value: object, currency: str) -> int:
    places = _decimals(currency)
    match = re.fullmatch(r"([0-9]{1,12})(?:\.([0-9]+))?", str(value))
    if match and len(fraction := (match[2] or "").rstrip("0")) <= places:
        amount = int(match[1] + fraction.ljust(places, "0"))
        if 0 < amount <= protocol.MAX_INTEGER:
            return amount
    raise ValueError(f"an amount of {currency} above zero, with at most {places} decimals")


def _mint(value: object) -> str:
    try:
        return mint_url(_text(protocol.MAX_MINT_URL_LENGTH - len("https://"))(value))
    except BadInput:
        raise ValueError('an https address, like "https://mint.example"') from None


def _parameter(value: object) -> str:
    if isinstance(value, str) and re.fullmatch(r"[\w.-]{1,64}", value) and value != "invite":
        return value
    raise ValueError('a name other than "invite", of letters, digits, dots, dashes or underscores')


def _address(value: object) -> str:
    address = _text(2000)(value)
    try:
        url = urlsplit(address)
        check_origin(f"{url.scheme}://{url.netloc}")
    except (ProtocolError, ValueError):
        raise ValueError("an https address, with a fixed host in lower case") from None
    return address


_CHECKS: dict[str, Callable[[object], object]] = {
    "origin": _origin,
    "name": _text(protocol.MAX_NAME_LENGTH),
    "purpose": _text(protocol.MAX_PURPOSE_LENGTH),
    "contact": _text(200),
    "get_louver": _address,
    "days_kept": _days,
    "profile": _text(protocol.MAX_LABEL_LENGTH),
    "categories": _categories,
    "imported_only": _switch,
    "currency": _currency,
    "mint": _mint,
    "pay_outside": _switch,
    "panel_parameter": _parameter,
    "return_to": _address,
}
_REQUIRED = Config.__struct_fields__[: -len(Config.__struct_defaults__)]
