"""Turn a statement's bytes into text with `\\n` for every line end."""

from louver import steps
from louver.sources.limits import MAX_STATEMENT_BYTES
from louver.sources.source import Source
from louver.sources.statements import faults
from louver.sources.statements.notes import Notes
from louver.sources.text import encodings


def head_of(source: Source, size: int | None = None) -> str:
    """The start of the file, from which its format is detected."""
    head = source.head
    if size:
        with source.open() as file:
            head = file.read(size)
    return _decode(head, source.options.encoding or encodings.detect(head)[0])


def text_of(source: Source, notes: Notes) -> str:
    content = content_of(source)
    encoding, guessed = source.options.encoding, False
    if not encoding:
        encoding, guessed = encodings.detect(content)
    text = _decode(content, encoding)
    notes.use(encoding=encoding)
    if guessed or "\ufffd" in text:
        step = steps.give({"encoding": ""}, when="If names look wrong")
        notes.add(f"The text was read as {encoding}.", step)
    return text


def content_of(source: Source) -> bytes:
    if source.size() > MAX_STATEMENT_BYTES:
        raise faults.too_large(f"more than {MAX_STATEMENT_BYTES >> 20} MiB")
    with source.open() as file:
        return file.read()


def _decode(content: bytes, encoding: str) -> str:
    text = encodings.decoded(content, encoding)
    text = text.replace("\ufeff", "").replace("\0", "").rstrip("\x1a")
    return text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")
