"""Every limit on what a statement may hold. Ten busy years are about 20,000 transactions."""

# A statement is read into memory whole. CAMT, the largest format, takes 2 KB for an entry.
MAX_BYTES = 256 * 1024**2
MAX_TRANSACTIONS = 1_000_000

# A table: its rows of any kind, the columns of one row, and the cells that a sheet spans.
MAX_ROWS = 2_000_000
MAX_COLUMNS = 256
MAX_CELLS = 20_000_000
# The different rows of headings in one table, and the sheets and other parts of one workbook.
MAX_SECTIONS = 100
MAX_PARTS = 10_000

# A workbook unpacks to at most MAX_BYTES. Above EXPANSION_FREE_BYTES, it is also limited to a
# multiple of its own size. Real sheets shrink about 10 to 20 times.
MAX_EXPANSION = 200
EXPANSION_FREE_BYTES = 16 * 1024**2

# The process that reads an xls or ods workbook: its memory, and its time in seconds.
MAX_WORKBOOK_MEMORY = 1024**3
MAX_WORKBOOK_SECONDS = 60

# CAMT's schemas nest about 15 deep, and a batch of 10,000 payments has about 500,000 elements.
MAX_XML_DEPTH = 64
MAX_ENTRY_ELEMENTS = 2_000_000

# The digits of an amount before its decimal mark, so that its weight fits in 64 bits.
MAX_DIGITS = 12
