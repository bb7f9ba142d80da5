"""Turn bytes into text.

An export is UTF-8, unless an editor or PowerShell has saved it again, so it is only `narrowed` and
`mended`. A bank may use any code page, so a statement's encoding is detected.
"""

import codecs
import io
import re
from itertools import islice

from louver.errors import Invalid
from louver.sources.text.headings import role_of

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
# Maps the characters that "surrogateescape" uses for bytes that are not UTF-8.
_WESTERN = {0xDC00 + byte: bytes([byte]).decode("cp1252", "replace") for byte in range(128, 256)}
_LATIN = ("cp1252", "cp1250", "iso8859-2", "cp1254", "cp1257", "cp850", "mac-roman")
_OTHER = ("cp1251", "cp932", "gb18030", "cp949", "cp950", "cp1253", "cp1255", "cp1256", "cp874")
_DECLARED = re.compile(rb"""(?:encoding=["']|(?i:charset)[:=] ?"?)([\w-]{3,20})""")
_HIGH = re.compile(rb"[\x80-\xff]+")
_CELL = re.compile(r"[^,;\t|\r\n]+")
# What Central European letters look like in Windows-1252.
_MISREAD_LETTER = re.compile("[A-Za-z][³¹¿£¥¯¾\ufffd][A-Za-z]")
_KANA = re.compile("[\u3041-\u30fc]{3}")
_SAMPLE_LINES = 500


def narrowed(content: bytes) -> bytes:
    """Convert UTF-16 and UTF-32 to UTF-8. From anything else, only remove a byte-order mark."""
    encoding = _marked(content)
    if encoding is None and content[:4].count(0) == 2:
        encoding = "utf-16-le" if content[0] else "utf-16-be"
    if encoding:
        return content.decode(encoding, "replace").encode()
    return content.removeprefix(codecs.BOM_UTF8)


def decoded(content: bytes, encoding: str) -> str:
    """The text in an encoding, which the owner may have named."""
    try:
        return content.decode(encoding, "replace").removeprefix("\ufeff")
    except (LookupError, ValueError) as error:
        raise Invalid(
            "bad_option",
            f"{encoding[:40]!r} is not a text encoding.",
            "Give a name such as utf-8, cp1250 or shift_jis.",
        ) from error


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


def detect(content: bytes) -> tuple[str, bool]:
    """The encoding of a file that may have any, and whether it is a guess."""
    if marked := _marked(content):
        return marked, False
    even, odd = content[:400:2].count(0), content[1:400:2].count(0)
    if max(even, odd) > max(4 * min(even, odd), len(content[:400]) // 20):
        return "utf-16-le" if odd > even else "utf-16-be", False
    if content.startswith(codecs.BOM_UTF8) or _is_mostly_utf8(content):
        return "utf-8", False
    if declared := _declared(content):
        return declared, False
    lines = (line[:1000] for line in content.splitlines() if not line.isascii())
    return _code_page(b"\n".join(islice(lines, _SAMPLE_LINES))), True


def _is_mostly_utf8(content: bytes) -> bool:
    """Whether it is UTF-8, apart from a few bytes. Many files are, whatever they declare."""
    text = content.decode(errors="replace")
    faulty = text.count("\ufffd") - content.count("\ufffd".encode())
    return faulty * 2 <= len(text) - len(text.encode("ascii", "ignore")) - faulty


def _marked(content: bytes) -> str | None:
    return next((name for mark, name in _MARKS if content.startswith(mark)), None)


def _declared(content: bytes) -> str | None:
    """The code page that an XML or OFX header names."""
    if not (declared := _DECLARED.search(content[:400])):
        return None
    try:
        name = codecs.lookup(declared[1].decode()).name
    except LookupError:
        return None
    if name == "iso8859-1":
        return "cp1252"
    return name if name.startswith(("cp", "iso8859", "koi", "shift", "gb", "euc", "big")) else None


def _code_page(sample: bytes) -> str:
    """The code page that gives the most known headings, or else the likeliest words."""
    known = {page: _headings(sample[:4000].decode(page, "replace")) for page in _LATIN + _OTHER}
    best = max(known, key=known.__getitem__)
    if known[best] > known["cp1252"]:
        return best
    if _KANA.search(japanese := sample.decode("cp932", "replace")) and "\ufffd" not in japanese:
        return "cp932"
    runs = [len(run) for run in _HIGH.findall(sample)]
    # Accented letters come one at a time. Other scripts give long runs of high bytes.
    if sum(runs) > 1.7 * len(runs) and sum(runs) > 3:
        from charset_normalizer import from_bytes

        if match := from_bytes(sample, cp_isolation=list(_OTHER)).best():
            return match.encoding
    return "cp1250" if _MISREAD_LETTER.search(sample.decode("cp1252", "replace")) else "cp1252"


def _headings(text: str) -> int:
    cells = {cell for cell in _CELL.findall(text) if not cell.isascii()}
    return sum(bool((role := role_of(cell)) and role.exact) for cell in cells)
