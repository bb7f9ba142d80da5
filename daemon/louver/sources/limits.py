"""Every limit on what an import reads."""

# How much of a file's start the readers see when they tell its format.
HEAD_BYTES = 64 * 1024

# A database that is in use is copied into memory with its log. One at rest has no limit.
MAX_SNAPSHOT_BYTES = 1024**3
