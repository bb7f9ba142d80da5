"""Bank and card statements."""

from louver.sources.source import Reader

READERS: tuple[Reader, ...] = ()
