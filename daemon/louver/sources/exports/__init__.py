"""Read what Google Takeout and Safari export: an archive, a folder, or one file of it.

The names of an export's files are in the account's language, so each is told by its content.
"""

import codecs
from collections.abc import Callable

from louver.errors import Invalid
from louver.sources.events import Events
from louver.sources.exports import activity_page, archives, json_files, plists
from louver.sources.exports.tally import Tally
from louver.sources.source import Source

READS = "a Google Takeout or a Safari export, as archive, folder or single file"

_Parser = Callable[[bytes, Tally], None]
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)


def recognises(source: Source) -> bool:
    return archives.recognises(source) or _parser_for(source.head) is not None


def read(source: Source) -> Events:
    tally = Tally()
    for file in archives.files_in(source):
        if parse := _parser_for(file.head):
            tally.collector.next_file()
            try:
                parse(_utf8(file.read()), tally)
            except ValueError as error:
                raise Invalid(
                    "damaged_file",
                    f"{file.name!r} cannot be read: {error!s:.200}.",
                    "Download it again. If it is one of several files, the others can be "
                    "imported one by one.",
                ) from error
    if tally.format is None:
        what = "is a folder with" if source.path.is_dir() else "holds"
        raise Invalid(
            "unknown_format",
            f"{str(source.path)!r} {what} no history of browsing, searches or YouTube.",
            "Ask Takeout for Chrome, My Activity and YouTube; if it sends several archives, try "
            "the others. Name archives, browsers' databases and bank statements one by one.",
        )
    return tally.collector.finish(tally.format, "browsing")


def _parser_for(head: bytes) -> _Parser | None:
    head = _utf8(head).lstrip()
    if plists.recognises(head):
        return plists.parse
    if activity_page.recognises(head):
        return activity_page.parse
    return json_files.parser_for(head)


def _utf8(content: bytes) -> bytes:
    """Exports are UTF-8, but an editor or PowerShell may have saved them anew."""
    encoding = next((name for mark, name in _MARKS if content.startswith(mark)), None)
    if encoding is None and content[:4].count(0) == 2:
        encoding = "utf-16-le" if content[0] else "utf-16-be"
    if encoding:
        return content.decode(encoding, "replace").encode()
    return content.removeprefix(codecs.BOM_UTF8)
