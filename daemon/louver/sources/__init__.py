"""One reader for each format: a file goes in, and events come out."""

from louver.sources.events import Events, Subject
from louver.sources.registry import Options, read

__all__ = ["Events", "Options", "Subject", "read"]
