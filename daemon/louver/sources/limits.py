"""Every limit on what an import reads."""

# How much of a file's start the readers see when they detect its format.
HEAD_BYTES = 64 * 1024

# A database that is in use is copied into memory with its log. An idle one has no limit.
MAX_SNAPSHOT_BYTES = 1024**3

# One JSON, CSV, HTML or plist file of an export. It is read into memory whole.
MAX_EXPORT_BYTES = 1024**3

# The total unpacked from one archive. It is also limited to a multiple of the archive's size.
# Activity pages repeat their markup, and shrink about 30 times. Deflate can reach 1,000.
MAX_UNPACKED_BYTES = 16 * 1024**3
MAX_EXPANSION = 200
EXPANSION_FREE_BYTES = 32 * 1024**2

# The files in one archive or folder. A Takeout that includes photos has two for each.
MAX_FILES = 1_000_000

# The visits that the counts in one export may stand for, where it has one row for each page.
MAX_COUNTED_VISITS = 5_000_000

# How much of a post is searched for tags and links.
MAX_POST_LENGTH = 10_000

# How much of a title or search the categoriser is shown.
MAX_TEXT_LENGTH = 300
