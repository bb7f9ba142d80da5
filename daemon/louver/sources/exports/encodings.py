"""Exports are UTF-8, but an editor or PowerShell may have saved them in another encoding."""

import codecs
import io

from louver.errors import Invalid

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
# Maps the characters that "surrogateescape" uses for bytes that are not UTF-8.
_WESTERN = {0xDC00 + byte: bytes([byte]).decode("cp1252", "replace") for byte in range(128, 256)}


def narrowed(content: bytes) -> bytes:
    """Convert UTF-16 and UTF-32 to UTF-8. From anything else, only remove a byte-order mark."""
    encoding = next((name for mark, name in _MARKS if content.startswith(mark)), None)
    if encoding is None and content[:4].count(0) == 2:
        encoding = "utf-16-le" if content[0] else "utf-16-be"
    if encoding:
        return content.decode(encoding, "replace").encode()
    return content.removeprefix(codecs.BOM_UTF8)


def recoded(content: bytes, encoding: str) -> bytes:
    """Convert from the encoding that the owner named to UTF-8."""
    try:
        text = content.decode(encoding, "replace")
    except (LookupError, ValueError) as error:
        raise Invalid(
            "bad_option",
            f"{encoding[:40]!r} is not a text encoding.",
            "Give a name such as utf-8, cp1250 or shift_jis.",
        ) from error
    return text.removeprefix("\ufeff").encode(errors="replace")


def is_utf8(content: bytes) -> bool:
    # Read in pieces: the whole content as text can take four times the memory.
    text = io.TextIOWrapper(io.BytesIO(content), "utf-8", newline="")
    try:
        while text.read(2**20):
            pass
    except UnicodeDecodeError:
        return False
    return True


def mended(content: bytes) -> bytes:
    """Valid UTF-8: each invalid byte is read as a Windows-1252 character."""
    return content.decode(errors="surrogateescape").translate(_WESTERN).encode()
