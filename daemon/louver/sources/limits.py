"""Every limit on what an import reads."""

# How much of a file's start the readers see when they tell its format.
HEAD_BYTES = 64 * 1024

# A database that is in use is copied into memory with its log. One at rest has no limit.
MAX_SNAPSHOT_BYTES = 1024**3

# One JSON, HTML or plist file of an export. It is read into memory whole.
MAX_EXPORT_BYTES = 1024**3

# All that is unpacked from one archive, which is also held to so many times the archive's size.
# Activity pages repeat their markup, and shrink some 30 times. Deflate can reach 1,000.
MAX_UNPACKED_BYTES = 16 * 1024**3
MAX_EXPANSION = 200
EXPANSION_FREE_BYTES = 32 * 1024**2

# The files in one archive or folder. A Takeout that includes photos has two for each.
MAX_FILES = 1_000_000

# How much of a title or search the categoriser is shown.
MAX_TEXT_LENGTH = 300
