"""One reader for each format: a file goes in, and events come out."""

from louver.sources.events import Events, Subject
from louver.sources.registry import read

__all__ = ["Events", "Subject", "read"]
