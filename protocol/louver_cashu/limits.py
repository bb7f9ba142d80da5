"""Every limit on tokens and on talking to a mint."""

MAX_AMOUNT = 2**53 - 1  # The largest integer that JavaScript reads exactly.
MAX_FEE_PPK = 1_000_000

MAX_TOKEN_LENGTH = 100_000  # As in a `Payment` of Louver's protocol.
MAX_PROOFS = 200  # In one token, and in one request to a mint.
MAX_TOKEN_KEYSETS = 8  # Each costs a request for its keys.
MAX_SECRET_LENGTH = 512
MAX_URL_LENGTH = 500
MAX_INVOICE_LENGTH = 4296  # What the largest QR code holds.

MAX_REPLY_BYTES = 1024 * 1024
REPLY_SECONDS = 10.0
MELT_SECONDS = 60.0  # The mint answers only after Lightning has answered.
IN_FLIGHT_SECONDS = 300  # After this, a request that the mint has not seen counts as lost.

# The silence after status 429. See `pacing`.
REST_SECONDS = 61  # More than a minute, on a clock of whole seconds.
LONGEST_REST_SECONDS = 300  # Whatever a mint asks for.
SLOT_SECONDS = 90  # Wallets that may share an address resume at multiples of this.
PATIENT_RESTS = 3  # For one step of long work.

DAY = 24 * 60 * 60
SHORTEST_LIFE_SECONDS = 7 * DAY  # A token is not swapped for coins that expire sooner.
RENEWAL_SECONDS = 30 * DAY  # Coins that expire sooner are swapped for newer ones.

# In counters, when searching for the coins of a seed. NUT-13 recommends the first two.
SEARCH_BATCH = 100
SEARCH_GAP = 300
MAX_SEARCH = 1_000_000
