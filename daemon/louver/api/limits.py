"""Every limit of the local API."""

from louver.api.routing import Scope

BODY_BYTES: dict[Scope, int] = {"public": 4 * 1024, "relay": 128 * 1024, "owner": 1024 * 1024}
BODY_DEPTH = 32
BODY_SECONDS = 10
# A file that the owner imports, or a command's call, is held in memory, never on disk.
FILE_BYTES = 256 * 1024 * 1024
FILE_SECONDS = 120
KEEP_ALIVE_SECONDS = 60
SHUTDOWN_SECONDS = 2

# Brokers and unpaired callers each get a queue, which leaves most threads to the owner.
THREADS = 12
LANE_RUNNING = 2
LANE_WAITING = 64

# Each mint has its own threads, on which payments wait for it.
MINT_RUNNING = 2
MINT_WAITING = 8
# How often unfinished ecash work is settled, and how long a balance waits for that.
UPKEEP_SECONDS = 60 * 60
UPKEEP_WAIT_SECONDS = 3

# After this many wrong passphrases, each further one doubles the wait, from one second.
FREE_GUESSES = 3
LONGEST_WAIT_SECONDS = 60
