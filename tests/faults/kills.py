"""Choosing the moments of kills, and counting those that landed."""

import os
import random
import time
from collections import Counter

from tests.support.daemons import PATIENCE

SCENARIOS = 7
QUOTA = -(-int(os.environ.get("LOUVER_KILLS", "20")) // SCENARIOS)
THOROUGH = QUOTA >= 20


class Killer:
    """Iterate over it for trials. Each calls `strike`, checks the wallet, and calls `record`.

    A kill counts only if it came before the acknowledgement. A thorough run goes on until kills
    have left the old state, the new state, and a write half done.
    """

    def __init__(self, name):
        self.name = name
        self.random = random.Random(name)
        self.tally = Counter()
        # The longest delay, after the start and after the first write. It follows the machine.
        self._reach = {"start": 0.02, "write": 0.002}

    def __iter__(self):
        for trial in range(100 + 20 * QUOTA):
            varied = all(self.tally[seen] for seen in ("old", "new", "in mid-write"))
            if self.tally["old"] + self.tally["new"] >= QUOTA and (varied or not THOROUGH):
                print(f"{self.name}: {dict(sorted(self.tally.items()))}")
                return
            yield trial
        raise AssertionError(f"Too few kills landed: {self.tally}")

    def strike(self, process, answered, writing):
        """Kill at a random moment: mostly soon after `writing()`, as commits are so brief."""
        self._after = self.random.choice(["start", "write", "write"])
        deadline = time.monotonic() + PATIENCE
        while self._after == "write" and not (writing() or answered()):
            assert time.monotonic() < deadline
            time.sleep(0.0001)
        time.sleep(self.random.uniform(0, self._reach[self._after]))
        process.kill()
        process.wait()
        self._in_mid_write = writing()

    def run(self, owner, *command, writing):
        """Strike a command, and say whether it had succeeded already."""
        started = owner.start(*command)
        self.strike(started.process, started.ended, writing)
        result = started.result()
        assert result.returncode <= 0, result.stderr
        return result.returncode == 0 or bool(result.stdout)

    def record(self, *, acknowledged, changed):
        assert changed or not acknowledged, "An acknowledged change was lost."
        self.tally["too late" if acknowledged else "new" if changed else "old"] += 1
        self.tally["in mid-write"] += self._in_mid_write
        self._reach[self._after] *= 0.6 if acknowledged else 1 if changed else 1.3


def journal(owner):
    return (owner.home / "vault/vault.db-journal").exists


def matching(folder, pattern):
    return lambda: any(folder.glob(pattern))
