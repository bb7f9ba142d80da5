"""Every fixed number of a study. docs/study.md lists those that an operator meets."""

from typing import Final

DAY: Final = 24 * 3600
DEFAULT_PORT: Final = 8750

OFFER_SECONDS: Final = DAY  # For the owner to decide.
CLAIM_SECONDS: Final = 2 * DAY  # After this, a token that nobody claimed is taken back.
UNFINISHED_SECONDS: Final = 30 * DAY  # A sale with no release is forgotten after this.
UPKEEP_SECONDS: Final = 60
KEYSET_SECONDS: Final = 60  # For which a mint's keys are reused.
SWAPS_A_MINUTE: Final = 20  # That Nutshell allows by default.
MOST_TOKENS_AHEAD: Final = 100  # That one swap prepares.
LOCK_SECONDS: Final = 30  # To wait for another process that uses the folder.

MAX_CATEGORIES: Final = 50
MAX_INVITATIONS: Final = 100_000  # From one command.
MAX_PANEL_ID_LENGTH: Final = 128
MAX_UNANSWERED_OFFERS: Final = 10_000  # In an open study. Beyond this the oldest is forgotten.

MAX_REQUEST_BYTES: Final = 64 * 1024
REQUEST_SECONDS: Final = 10
MAX_WAITING_REQUESTS: Final = 200
MAX_WAITING_PAYMENTS: Final = 100
# Requests at once, and then each second.
PARTICIPANT_RATE: Final = (30, 1.0)
STRANGERS_RATE: Final = (200, 20.0)
MAX_RATE_BUCKETS: Final = 10_000

HISTOGRAM_BINS: Final = 20
BIN_PERCENT: Final = 100 // HISTOGRAM_BINS
# A sum and a sum of squares give back the exact numbers of one or two people.
SMALLEST_TOTAL: Final = 3
