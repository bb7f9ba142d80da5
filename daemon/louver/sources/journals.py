"""Apply SQLite's two kinds of log to a database's bytes, as its own recovery would.

SQLite does this only to files that it may write. The formats are in sections 3 and 4 of
https://www.sqlite.org/fileformat2.html. A log is used only up to its first wrong checksum.
"""

import struct
from collections.abc import Iterator

JOURNAL_MAGIC = bytes.fromhex("d9d505f920a163d7")
_JOURNAL_HEADER = struct.Struct(">8s5I")  # magic, records, nonce, pages, sector size, page size

WAL_HEADER = struct.Struct(">4I8s2I")  # magic, version, page size, sequence, salt, checksum
_WAL_FRAME = struct.Struct(">2I8s2I")  # page number, pages if it commits, salt, checksum
_WAL_WORD_PAIRS = {0x377F0682: "<2I", 0x377F0683: ">2I"}  # the magic tells the byte order

_WORD = 0xFFFF_FFFF


def roll_back(image: bytearray, journal: bytearray) -> None:
    """Undo a transaction that has reached the file but has not been committed."""
    if not _is_journal_header(journal, 0):
        return
    *_, page_count, sector_size, page_size = _JOURNAL_HEADER.unpack_from(journal)
    if page_size == _page_size(image) and sector_size >= _JOURNAL_HEADER.size:
        originals = dict(_originals(journal, sector_size, page_size))
        _rewrite(image, originals, page_count, page_size)


def roll_forward(image: bytearray, wal: bytearray) -> None:
    """Apply the transactions that have been committed but have not reached the file."""
    page_size = _page_size(image)
    committed: dict[int, memoryview] = {}
    pending: dict[int, memoryview] = {}
    page_count = 0
    for number, page, count_after in _frames(wal, page_size):
        pending[number] = page
        if count_after:
            committed |= pending
            pending.clear()
            page_count = count_after
    if committed:
        _rewrite(image, committed, page_count, page_size)


def _originals(
    journal: bytearray, sector_size: int, page_size: int
) -> Iterator[tuple[int, memoryview]]:
    """Each saved page with its number. They come in runs, each under a header of its own."""
    record_size = 4 + page_size + 4
    at = 0
    while _is_journal_header(journal, at):
        _, records, nonce, *_ = _JOURNAL_HEADER.unpack_from(journal, at)
        at += sector_size
        for _ in range(records):
            record = memoryview(journal)[at : at + record_size]
            if len(record) < record_size:
                return
            page = record[4:-4]
            if int.from_bytes(record[-4:]) != (nonce + sum(page[-200:0:-200])) & _WORD:
                return
            yield int.from_bytes(record[:4]), page
            at += record_size
        at += -at % sector_size


def _is_journal_header(journal: bytearray, at: int) -> bool:
    return journal.startswith(JOURNAL_MAGIC, at) and at + _JOURNAL_HEADER.size <= len(journal)


def _frames(wal: bytearray, page_size: int) -> Iterator[tuple[int, memoryview, int]]:
    """Each valid frame's page number, its page, and the database's size if it ends a commit."""
    if len(wal) < WAL_HEADER.size:
        return
    magic, _, logged_page_size, _, salt, *stored = WAL_HEADER.unpack_from(wal)
    pairs = _WAL_WORD_PAIRS.get(magic)
    if pairs is None or logged_page_size != page_size or page_size % 8:
        return
    view = memoryview(wal)
    checksum = _checksum([0, 0], view[:24], pairs)
    if checksum != stored:
        return
    frame_size = _WAL_FRAME.size + page_size
    for at in range(WAL_HEADER.size, len(wal) - frame_size + 1, frame_size):
        number, count_after, frame_salt, *stored = _WAL_FRAME.unpack_from(wal, at)
        page = view[at + _WAL_FRAME.size : at + frame_size]
        checksum = _checksum(_checksum(checksum, view[at : at + 8], pairs), page, pairs)
        # Another salt marks a frame from before the log was last restarted.
        if frame_salt != salt or checksum != stored:
            return
        yield number, page, count_after


def _checksum(so_far: list[int], data: memoryview, pairs: str) -> list[int]:
    low, high = so_far
    for first, second in struct.iter_unpack(pairs, data):
        low = (low + high + first) & _WORD
        high = (high + low + second) & _WORD
    return [low, high]


def _page_size(image: bytearray) -> int:
    size = int.from_bytes(image[16:18])
    return 65_536 if size == 1 else size


def _rewrite(
    image: bytearray, pages: dict[int, memoryview], page_count: int, page_size: int
) -> None:
    # A damaged count must not ask for more memory than the file and its log could fill.
    size = min(page_count * page_size, len(image) + len(pages) * page_size)
    del image[size:]
    image.extend(bytes(size - len(image)))
    for number, page in pages.items():
        if 0 < number * page_size <= size:
            image[(number - 1) * page_size : number * page_size] = page
