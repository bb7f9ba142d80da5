"""Every limit on what an import reads."""

# How much of a file's start the readers see when they detect its format.
HEAD_BYTES = 64 * 1024

# A database that is in use is copied into memory with its log. An idle one has no limit.
MAX_SNAPSHOT_BYTES = 1024**3

# One JSON, CSV, HTML or plist file of an export. It is read into memory whole.
MAX_EXPORT_BYTES = 1024**3

# The total unpacked from one archive. A workbook unpacks to at most MAX_STATEMENT_BYTES.
MAX_UNPACKED_BYTES = 16 * 1024**3
# Above the free bytes, both are also limited to a multiple of their own size. Activity pages shrink
# about 30 times, and real sheets 10 to 20. Deflate can reach 1,000.
MAX_EXPANSION = 200
EXPANSION_FREE_BYTES = 32 * 1024**2
WORKBOOK_FREE_BYTES = 16 * 1024**2

# The files in one archive or folder. A Takeout that includes photos has two for each.
MAX_FILES = 1_000_000

# The visits that the counts in one export may stand for, where it has one row for each page.
MAX_COUNTED_VISITS = 5_000_000

# How much of a post is searched for tags and links.
MAX_POST_LENGTH = 10_000

# How much of a title or search the categoriser is shown.
MAX_TEXT_LENGTH = 300

# A statement is read into memory whole. CAMT, the largest format, takes 2 KB for an entry.
# Ten busy years are about 20,000 transactions.
MAX_STATEMENT_BYTES = 256 * 1024**2
MAX_TRANSACTIONS = 1_000_000

# A table: its rows of any kind, the columns of one row, and the cells that a sheet spans.
MAX_ROWS = 2_000_000
MAX_COLUMNS = 256
MAX_CELLS = 20_000_000
# The different rows of headings in one table, and the sheets and other parts of one workbook.
MAX_SECTIONS = 100
MAX_PARTS = 10_000

# The process that reads an xls or ods workbook: its memory, and its time in seconds.
MAX_WORKBOOK_MEMORY = 1024**3
MAX_WORKBOOK_SECONDS = 60

# CAMT's schemas nest about 15 deep, and a batch of 10,000 payments has about 500,000 elements.
MAX_XML_DEPTH = 64
MAX_ENTRY_ELEMENTS = 2_000_000

# The digits of an amount before its decimal mark, so that its weight fits in 64 bits.
MAX_DIGITS = 12
