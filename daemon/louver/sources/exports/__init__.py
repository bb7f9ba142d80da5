"""Read what Google Takeout and Safari export: an archive, a folder, or one file of it.

File names in an export are in the account's language, so each file is recognised by its content.
"""

from collections.abc import Callable

from louver.errors import Invalid
from louver.sources.events import Events
from louver.sources.exports import activity_page, archives, encodings, json_files, plists
from louver.sources.exports.tally import Tally
from louver.sources.source import Source

READS = "a Google Takeout or a Safari export, as archive, folder or single file"

_Parser = Callable[[bytes, Tally], None]


def recognises(source: Source) -> bool:
    return archives.recognises(source) or _parser_for(source.head) is not None


def read(source: Source) -> Events:
    tally = Tally()
    for file in archives.files_in(source):
        if parse := _parser_for(file.head):
            tally.collector.next_file()
            try:
                parse(file.read() if parse is plists.parse else _text(file, tally), tally)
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
            "the others. Import archives, browser databases and bank statements one by one.",
        )
    return tally.collector.finish(tally.format, "browsing")


def _parser_for(head: bytes) -> _Parser | None:
    head = encodings.narrowed(head).lstrip()
    if plists.recognises(head):
        return plists.parse
    if activity_page.recognises(head):
        return activity_page.parse
    return json_files.parser_for(head)


def _text(file: archives.File, tally: Tally) -> bytes:
    content = encodings.narrowed(file.read())
    if encodings.is_utf8(content):
        return content
    tally.collector.note(
        f"{file.name!r} is not all UTF-8, so the other bytes were read as Windows-1252. If an "
        "editor saved it in another encoding, its titles are wrong: import the original instead."
    )
    return encodings.mended(content)
