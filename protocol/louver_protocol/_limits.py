"""Every fixed number of the protocol. Lengths of text count Unicode code points."""

from typing import Final

VERSION: Final = 1
# An apparent profile is whole parts per million, so that every language reads the same numbers.
PARTS: Final = 1_000_000
# The largest integer that JavaScript reads exactly.
MAX_INTEGER: Final = 2**53 - 1

MAX_CATEGORIES: Final = 1000
MAX_LABEL_LENGTH: Final = 64
MAX_NAME_LENGTH: Final = 80
MAX_PURPOSE_LENGTH: Final = 500
MAX_INSTRUCTIONS_LENGTH: Final = 2000
MAX_REFERENCE_LENGTH: Final = 140
MAX_OFFERED_MINTS: Final = 4
MAX_MINT_URL_LENGTH: Final = 200
MAX_TOKEN_LENGTH: Final = 100_000
# "https://", the longest DNS name with its final dot, and ":65535".
MAX_ORIGIN_LENGTH: Final = 8 + 254 + 6

MAX_RETENTION_DAYS: Final = 36_500
MAX_OFFER_SECONDS: Final = 30 * 24 * 3600

# Each holds the largest message that the limits above allow, however its text is escaped.
MAX_OFFER_LENGTH: Final = 16 * 1024
MAX_SEALED_LENGTH: Final = 2 * 1024 * 1024
