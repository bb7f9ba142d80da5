"""One reader for each format: a file goes in, and events come out."""

from louver.sources.events import Events, Subject
from louver.sources.options import Options
from louver.sources.registry import locate, read
from louver.sources.source import Progress, quietly

__all__ = ["Events", "Options", "Progress", "Subject", "locate", "quietly", "read"]
