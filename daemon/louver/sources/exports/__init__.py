"""Read what browsers, Google and social networks export: an archive, a folder, or one file of it.

File names in an export are in the account's language, so each file is recognised by its content.
Names only decide which files of an archive are opened at all.
"""

import re
from collections.abc import Callable
from functools import partial
from pathlib import PurePosixPath

from louver import steps
from louver.errors import Invalid
from louver.sources.events import Collector, Events
from louver.sources.exports import activity_page, archives, json_files, plists, posts, tables
from louver.sources.exports.decoding import OtherShape
from louver.sources.exports.posts.timeline import Timeline
from louver.sources.exports.tally import Tally
from louver.sources.source import Source
from louver.sources.text import encodings

READS = (
    "a Google Takeout, a Safari export, or an archive of X, Mastodon or Reddit, packed, as a "
    "folder or as a single file; a history in CSV or JSON"
)

_SUFFIXES = (".json", ".html", ".htm", ".plist")
_MESSAGES = re.compile(r"(?:^|[^a-z])(?:messages?|chats?|conversations?|hangouts)(?:[^a-z]|$)")
# Bookmarks and much else in an archive also have addresses and times, so there the name must agree.
_HISTORY_TABLE = re.compile(r"(?:histor|verlauf|aw-bucket).*\.(?:csv|tsv|json|jsonl)$")
_POSTS_NOTE = "How accurately posts are categorised has not been measured."


def recognises(source: Source) -> bool:
    if archives.recognises(source):
        return True
    head = _plain(source.head)
    return posts.is_other_part(head) or _Export(source).parser_for(head, table=True) is not None


def read(source: Source) -> Events:
    export = _Export(source)
    for file in archives.files_in(source, _is_wanted):
        export.read(file)
    return export.finish()


def _is_wanted(path: PurePosixPath) -> bool:
    """Whether to open a file, given its path within the archive or folder."""
    name = path.name.lower()
    # macOS keeps each file's attributes in a second file that starts with "._".
    if name.startswith("._") or _MESSAGES.search(str(path).lower()):
        return False
    return name.endswith(_SUFFIXES) or posts.is_file_name(name) or bool(_HISTORY_TABLE.search(name))


def _plain(head: bytes) -> bytes:
    return encodings.narrowed(head).lstrip()


class _Export:
    """What has been found so far. Only one of its three parts is imported."""

    def __init__(self, source: Source) -> None:
        self._source = source
        self._history, self._posts, self._tables = Tally(), Timeline(), Tally()
        self._left_out: list[Invalid] = []

    def parser_for(
        self, head: bytes, *, table: bool
    ) -> tuple[Callable[[bytes], None], Collector] | None:
        if parse_posts := posts.parser_for(head):
            return lambda content: parse_posts(content, self._posts), self._posts
        if parse := _history_parser(head):
            return lambda content: parse(content, self._history), self._history
        options = self._source.options
        # An owner who names columns has a statement.
        if table and not options.columns and tables.recognises(head):
            parse_table = partial(tables.parse, tally=self._tables, date_order=options.date_order)
            return parse_table, self._tables
        return None

    def read(self, file: archives.File) -> None:
        head = _plain(file.head)
        if posts.is_other_part(head):
            return
        named = _HISTORY_TABLE.search(file.name.lower().rpartition("/")[2])
        if not (found := self.parser_for(head, table=file.is_alone or bool(named))):
            return
        parse, part = found
        part.next_file()
        try:
            parse(file.read() if plists.recognises(head) else self._text(file, part))
        except ValueError as error:
            damaged = Invalid(
                "damaged_file",
                f"{file.name!r} cannot be read: {error!s:.200}.",
                "Download it again. If it is one of several files, the others can be "
                "imported one by one.",
            )
            # Another program's file may only look like ours. A cut history fails the import.
            if not isinstance(error, OtherShape) and part is not self._tables:
                raise damaged from error
            self._left_out.append(damaged)

    def _text(self, file: archives.File, part: Collector) -> bytes:
        if part is self._tables and (encoding := self._source.options.encoding):
            return encodings.decoded(file.read(), encoding).encode(errors="replace")
        content = encodings.narrowed(file.read())
        if encodings.is_utf8(content):
            return content
        message = (
            f"{file.name!r} is not all UTF-8, so the other bytes were read as Windows-1252. If an "
            "editor saved it in another encoding, its titles are wrong."
        )
        if part is self._tables:
            part.note(message, steps.give({"encoding": ""}, when="In that case"))
        else:
            part.note(f"{message} In that case, import the original instead.")
        return encodings.mended(content)

    def finish(self) -> Events:
        part = next((p for p in (self._history, self._posts, self._tables) if p.format), None)
        if part is None:
            raise self._left_out[0] if self._left_out else self._nothing_found()
        if self._left_out:
            more = (
                f" Other files left out: {len(self._left_out) - 1:,}." if self._left_out[1:] else ""
            )
            part.note(f"{self._left_out[0].message} It was left out.{more}")
        if part is self._posts:
            part.note(_POSTS_NOTE, steps.Do.check_items())
            return part.finish("posts")
        if self._posts.format:
            part.note("It also holds posts, which were left out. Import those on their own.")
        return part.finish("browsing")

    def _nothing_found(self) -> Invalid:
        name, head = repr(str(self._source.path)), _plain(self._source.head)
        if posts.is_other_part(head):
            return Invalid(
                "unknown_format",
                f"{name} holds no posts. Louver does not read direct messages or likes.",
                "Import the whole archive, or its tweets.js, posts.csv or comments.csv.",
            )
        if not archives.recognises(self._source):
            return Invalid(
                "unknown_format",
                f"{name} holds no history: it has no list of web addresses with times.",
                "Export the history again, with the address and the time of each visit.",
            )
        what = "is a folder with" if self._source.is_folder() else "holds"
        return Invalid(
            "unknown_format",
            f"{name} {what} no history of browsing, searches or YouTube, and no posts.",
            "Ask Takeout for Chrome, My Activity and YouTube; if it sends several archives, try "
            "the others. Import archives, browser databases and bank statements one by one.",
        )


def _history_parser(head: bytes) -> Callable[[bytes, Tally], None] | None:
    if plists.recognises(head):
        return plists.parse
    if activity_page.recognises(head):
        return activity_page.parse
    return json_files.parser_for(head)
