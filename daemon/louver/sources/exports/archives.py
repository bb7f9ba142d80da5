"""Go through the files of a zip, a tar, a tgz or a folder. Nothing is unpacked to disk."""

import gzip
import os
import tarfile
import zipfile
import zlib
from collections.abc import Callable, Iterator
from contextlib import nullcontext
from pathlib import Path, PurePosixPath
from typing import IO

from louver.errors import Invalid
from louver.sources import limits, zips
from louver.sources.source import Source

_ZIP, _GZIP = (zips.START, b"PK\5\6"), b"\x1f\x8b"
_SPREADSHEET = {"[Content_Types].xml", "xl/workbook.xml", "mimetype"}
_MOST_PARTS = 100_000  # A zip with more files is no office document.
_FAULTS = (
    zipfile.BadZipFile,
    tarfile.TarError,
    gzip.BadGzipFile,
    zlib.error,
    EOFError,
    NotImplementedError,
    UnicodeDecodeError,
)

Wanted = Callable[[PurePosixPath], bool]
"""Whether to open a file, given its path within the archive or folder."""


class File:
    """One file of an export. It can be read until the next one is asked for."""

    def __init__(self, name: str, size: int, stream: IO[bytes], *, is_alone: bool = False) -> None:
        self.name = name
        self.is_alone = is_alone
        """Whether the owner gave this very file, and not an archive or folder."""
        self.head = stream.read(limits.HEAD_BYTES)
        self._size = size
        self._stream = stream

    def read(self) -> bytes:
        if self._size > limits.MAX_EXPORT_BYTES:
            raise Invalid(
                "file_too_large",
                f"{self.name!r} is over {limits.MAX_EXPORT_BYTES >> 20} MiB.",
                "Ask Takeout for JSON, which is smaller than HTML.",
            )
        try:
            if self.is_alone:  # Joining the rest to the head would need twice the memory.
                self._stream.seek(0)
                return self._stream.read(self._size)
            return self.head + self._stream.read(max(self._size - len(self.head), 0))
        except _FAULTS as error:
            raise _damaged(self.name, error) from error


def recognises(source: Source) -> bool:
    if source.head.startswith(_ZIP):
        try:
            with source.open() as file:
                return _SPREADSHEET.isdisjoint(zips.names_in(file, _MOST_PARTS))
        except _FAULTS:
            return not any(name.encode() in source.head for name in _SPREADSHEET)
    return _is_tar(source.head) or source.is_folder()


def _is_tar(head: bytes) -> bool:
    """Takeout's tgz, or the tar that Safari unpacks it to while downloading."""
    if head.startswith(_GZIP):
        try:
            head = zlib.decompressobj(zlib.MAX_WBITS | 16).decompress(head, tarfile.BLOCKSIZE)
        except zlib.error:
            return True  # so that it is reported as damaged
    return head[257:262] == b"ustar"


def files_in(source: Source, wanted: Wanted) -> Iterator[File]:
    """The wanted files. If the source is a single file, only that file."""
    try:
        if source.is_folder():
            yield from _in_folder(source, wanted)
        elif source.head.startswith(_ZIP):
            yield from _in_zip(source, wanted)
        elif _is_tar(source.head):
            yield from _in_tar(source, wanted)
        else:
            with source.open() as stream:
                yield File(str(source.path), source.size(), stream, is_alone=True)
    except _FAULTS as error:
        raise _damaged(str(source.path), error) from error


def _in_folder(source: Source, wanted: Wanted) -> Iterator[File]:
    def fail(error: OSError) -> None:
        raise error

    found, seen = [], 0
    for parent, folders, names in os.walk(source.path, onerror=fail):
        seen += len(folders) + len(names)
        _check_count(source, seen)
        within = PurePosixPath(Path(parent).relative_to(source.path).as_posix())
        found += [Path(parent, name) for name in names if wanted(within / name)]
    paths = sorted(path for path in found if path.is_file())
    for done, path in enumerate(paths):
        source.progress("Reading", done / len(paths))
        with path.open("rb") as stream:
            yield File(str(path), path.stat().st_size, stream)


def _in_zip(source: Source, wanted: Wanted) -> Iterator[File]:
    with source.open() as file:
        _check_count(source, zips.count_files(file, limits.MAX_FILES))
        archive = zipfile.ZipFile(file)
        members = [each for each in archive.infolist() if wanted(PurePosixPath(each.filename))]
        # `zipfile` never yields more than a member declares, so the size can be checked first.
        total, done = sum(member.file_size for member in members), 0
        _check_unpacked(source, total)
        for member in sorted(members, key=lambda member: member.filename):
            # Other methods cannot be unpacked a little at a time. Bit 0 marks a password.
            plain = member.compress_type in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED)
            if member.flag_bits & 1 or not plain:
                message = f"{str(source.path)!r} has a password, or is packed in an unusual way."
                raise Invalid("unknown_format", message, "Unpack it, and import the folder.")
            source.progress("Reading", done / (total or 1))
            if member.header_offset < 0:
                raise EOFError("its index is wrong")
            with archive.open(member) as stream:
                yield File(f"{source.path}/{member.filename}", member.file_size, stream)
            done += member.file_size


class _Unpacking(gzip.GzipFile):
    """A tgz has no index, so its size is checked while it is read."""

    def __init__(self, source: Source, packed: IO[bytes]) -> None:
        super().__init__(fileobj=packed, mode="rb")
        self._source, self._unpacked = source, 0

    def read(self, size: int | None = -1) -> bytes:
        chunk = super().read(size)
        self._unpacked += len(chunk)
        _check_unpacked(self._source, self._unpacked)
        return chunk


def _in_tar(source: Source, wanted: Wanted) -> Iterator[File]:
    gzipped = source.head.startswith(_GZIP)
    with (
        source.open() as packed,
        _Unpacking(source, packed) if gzipped else nullcontext(packed) as unpacked,
        tarfile.open(fileobj=unpacked, mode="r|", bufsize=limits.HEAD_BYTES) as archive,
    ):
        size = source.size()
        for count, member in enumerate(archive, 1):
            _check_count(source, count)
            _check_unpacked(source, member.offset_data + member.size)
            source.progress("Reading", packed.tell() / size)
            is_wanted = member.isfile() and wanted(PurePosixPath(member.name))
            if is_wanted and (stream := archive.extractfile(member)):
                yield File(f"{source.path}/{member.name}", member.size, stream)
        # `tarfile` treats a missing or damaged header as the end, so check the real end: a tgz ends
        # with its checksum, and a tar with an empty block.
        if gzipped:
            while unpacked.read(limits.HEAD_BYTES):
                pass
        else:
            packed.seek(archive.offset)
            if packed.read(tarfile.BLOCKSIZE) != bytes(tarfile.BLOCKSIZE):
                raise EOFError("it is cut short")


def _check_count(source: Source, count: int) -> None:
    if count > limits.MAX_FILES:
        message = f"{str(source.path)!r} holds over {limits.MAX_FILES:,} files."
        raise Invalid("file_too_large", message, "Import only the file or folder with the history.")


def _check_unpacked(source: Source, size: int) -> None:
    expanded = max(source.size() * limits.MAX_EXPANSION, limits.EXPANSION_FREE_BYTES)
    if size > (allowed := min(expanded, limits.MAX_UNPACKED_BYTES)):
        message = f"{str(source.path)!r} unpacks to over {allowed >> 20} MiB, its limit."
        raise Invalid(
            "file_too_large", message, "If you trust it, unpack it and import the folder."
        )


def _damaged(name: str, error: Exception) -> Invalid:
    message = f"{name!r} is damaged or incomplete: {error!s:.200}."
    return Invalid("damaged_file", message, "Download it again.")
