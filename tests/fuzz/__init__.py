import os

ROUNDS = int(os.environ.get("LOUVER_FUZZ_ROUNDS", "60"))
