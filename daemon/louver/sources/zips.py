"""Look into a zip. Its index is measured first: parsing a million entries takes half a minute.

The records are described in section 4.3 of PKWARE's APPNOTE.TXT.
"""

import os
import zipfile
import zlib
from typing import BinaryIO

START = b"PK\3\4"
FAULTS = (zipfile.BadZipFile, zlib.error, EOFError, RuntimeError, ValueError, OSError)
"""What reading a damaged zip can raise."""

_END, _END_64, _ENTRY = b"PK\5\6", b"PK\6\6", b"PK\1\2"
_END_BYTES, _END_64_BYTES, _LOCATOR_BYTES = 22, 56, 20
_LONGEST_COMMENT = 2**16
_CHUNK = 2**22


def names_in(file: BinaryIO, most: int) -> list[str]:
    """The names of its files, or none if there are more than `most`."""
    return zipfile.ZipFile(file).namelist() if count_files(file, most) <= most else []


def count_files(file: BinaryIO, enough: int) -> int:
    """How many files the index lists, counting only a little past `enough`. 0 if it has no index.

    The entries themselves are counted, because the number that the archive states may be false.
    """
    size = file.seek(0, os.SEEK_END)
    start = file.seek(max(size - _LONGEST_COMMENT - _END_BYTES - _END_64_BYTES - _LOCATOR_BYTES, 0))
    tail = file.read()
    if (end := tail.rfind(_END, 0, len(tail) - _END_BYTES + len(_END))) < 0:
        return 0
    length = int.from_bytes(tail[end + 12 : end + 16], "little")
    if (end_64 := end - _LOCATOR_BYTES - _END_64_BYTES) >= 0 and tail.startswith(_END_64, end_64):
        end, length = end_64, int.from_bytes(tail[end_64 + 40 : end_64 + 48], "little")
    file.seek(max(start + end - length, 0))
    count, overlap = 0, b""
    while count <= enough and (chunk := file.read(_CHUNK)):
        count += (overlap + chunk).count(_ENTRY)
        overlap = chunk[1 - len(_ENTRY) :]
    return count
