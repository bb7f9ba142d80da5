"""Turn a statement's bytes into text with `\\n` for every line end."""

import codecs
import re

from louver.sources.source import Source
from louver.sources.statements import faults
from louver.sources.statements.limits import MAX_BYTES
from louver.sources.statements.notes import Notes
from louver.sources.statements.tables.headings import role_of

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_LATIN = ("cp1252", "cp1250", "iso8859-2", "cp1254", "cp1257", "cp850", "mac-roman")
_OTHER = ("cp1251", "cp932", "gb18030", "cp949", "cp950", "cp1253", "cp1255", "cp1256", "cp874")
_DECLARED = re.compile(rb"""(?:encoding=["']|(?i:charset)[:=] ?"?)([\w-]{3,20})""")
_HIGH = re.compile(rb"[\x80-\xff]+")
_CELL = re.compile(r"[^,;\t|\r\n]+")
# What Central European letters look like in Windows-1252.
_MISREAD_LETTER = re.compile("[A-Za-z][³¹¿£¥¯¾\ufffd][A-Za-z]")
_KANA = re.compile("[\u3041-\u30fc]{3}")
_SAMPLE_LINES = 500


def head_of(source: Source, size: int | None = None) -> str:
    """The start of the file, from which its format is detected."""
    head = source.head
    if size:
        with source.open() as file:
            head = file.read(size)
    return _decode(head, source.options.encoding or _encoding(head)[0])


def text_of(source: Source, notes: Notes) -> str:
    content = content_of(source)
    encoding, guessed = source.options.encoding, False
    if not encoding:
        encoding, guessed = _encoding(content)
    text = _decode(content, encoding)
    notes.use(encoding=encoding)
    if guessed or "\ufffd" in text:
        notes.append(f"The text was read as {encoding}. If names look wrong, give --encoding.")
    return text


def content_of(source: Source) -> bytes:
    if source.size() > MAX_BYTES:
        raise faults.too_large(f"more than {MAX_BYTES >> 20} MiB")
    with source.open() as file:
        return file.read()


def _decode(content: bytes, encoding: str) -> str:
    try:
        text = content.decode(encoding, "replace")
    except (LookupError, ValueError) as error:
        raise faults.bad_option(
            f"{faults.shown(encoding)} is not a text encoding.",
            "Give a name such as utf-8, cp1250 or shift_jis.",
        ) from error
    text = text.replace("\ufeff", "").replace("\0", "").rstrip("\x1a")
    return text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")


def _encoding(content: bytes) -> tuple[str, bool]:
    """The encoding, and whether it is a guess."""
    for mark, name in _MARKS:
        if content.startswith(mark):
            return name, False
    even, odd = content[:400:2].count(0), content[1:400:2].count(0)
    if max(even, odd) > max(4 * min(even, odd), len(content[:400]) // 20):
        return "utf-16-le" if odd > even else "utf-16-be", False
    if content.startswith(codecs.BOM_UTF8) or _is_utf8(content):
        return "utf-8", False
    if declared := _declared(content):
        return declared, False
    lines = (line[:1000] for line in content.splitlines() if not line.isascii())
    return _code_page(
        b"\n".join(line for line, _ in zip(lines, range(_SAMPLE_LINES), strict=False))
    )


def _is_utf8(content: bytes) -> bool:
    """Whether it is UTF-8, apart from a few bytes. Many files are, whatever they declare."""
    text = content.decode(errors="replace")
    faulty = text.count("\ufffd") - content.count("\ufffd".encode())
    return faulty * 2 <= len(text) - len(text.encode("ascii", "ignore")) - faulty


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


def _code_page(sample: bytes) -> tuple[str, bool]:
    """The code page that gives the most known headings, or else the likeliest words."""
    known = {page: _headings(sample[:4000].decode(page, "replace")) for page in _LATIN + _OTHER}
    best = max(known, key=known.__getitem__)
    if known[best] > known["cp1252"]:
        return best, True
    if _KANA.search(japanese := sample.decode("cp932", "replace")) and "\ufffd" not in japanese:
        return "cp932", True
    runs = [len(run) for run in _HIGH.findall(sample)]
    # Accented letters come one at a time. Other scripts give long runs of high bytes.
    if sum(runs) > 1.7 * len(runs) and sum(runs) > 3:
        from charset_normalizer import from_bytes

        if match := from_bytes(sample, cp_isolation=list(_OTHER)).best():
            return match.encoding, True
    return "cp1250" if _MISREAD_LETTER.search(
        sample.decode("cp1252", "replace")
    ) else "cp1252", True


def _headings(text: str) -> int:
    cells = {cell for cell in _CELL.findall(text) if not cell.isascii()}
    return sum(bool((role := role_of(cell)) and role.exact) for cell in cells)
