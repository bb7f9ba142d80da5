"""What the owner posted or shared, from the archives of X, Mastodon and Reddit."""

import re
from collections.abc import Callable

from louver.sources.exports.posts import mastodon, reddit, x
from louver.sources.exports.posts.timeline import Timeline

# The scripts and tables that are opened in an archive or folder. All others stay closed.
_FILE_NAME = re.compile(
    r"(?:community-)?tweets?(?:-part\d+)?\.js|\d{4}_\d\d\.js|(?:posts|comments|tweets)\.csv"
)


def is_file_name(name: str) -> bool:
    return _FILE_NAME.fullmatch(name) is not None


def parser_for(head: bytes) -> Callable[[bytes, Timeline], None] | None:
    if parse := x.parser_for(head):
        return parse
    if mastodon.recognises(head):
        return mastodon.parse
    return reddit.parse if reddit.recognises(head) else None


def is_other_part(head: bytes) -> bool:
    """Whether it is a file of such an archive that holds no posts, such as direct messages."""
    return parser_for(head) is None and (x.is_part(head) or reddit.is_private(head))
