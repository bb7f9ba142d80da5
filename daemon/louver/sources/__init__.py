"""One reader for each format: a file goes in, and events come out."""

from louver.sources.events import Events, Subject
from louver.sources.registry import locate, read
from louver.sources.source import Progress, quietly
from louver.sources.statements.options import Options

__all__ = ["Events", "Options", "Progress", "Subject", "locate", "quietly", "read"]
