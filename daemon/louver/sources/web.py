"""Turn a visited URL into the subject of an event."""

import re
import sys

from louver.sources.events import Subject

_WEB_URL = re.compile(
    r"""
    https?://
    (?: [^/?\#]* @ )?                                      # user and password
    ( \[ [0-9a-f:.]{2,45} \] | [\w.-]{1,254} )             # host
    (?: [:/?\#] | \Z )
    """,
    re.IGNORECASE | re.VERBOSE,
)


def subject_of(url: str, title: str) -> Subject | None:
    """What a visit is about, or None for a file, a browser's own page and the like."""
    match = _WEB_URL.match(url)
    host = match[1].lower().strip("[].") if match else ""
    return Subject("site", sys.intern(host), title) if host else None
