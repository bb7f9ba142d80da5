"""The limit on work. It is a count and not a clock, so a slow machine gives the same answers.

One unit is one category in one pass over the arrays, which takes about 10 ns.
"""

from louver.disclosure._errors import SolverError

# What a pass costs however short the arrays are: the time of calling NumPy.
PER_PASS = 2000
# A few seconds.
_LIMIT = 300_000_000
# A method whose time is linear must still finish on a million categories.
_LIMIT_PER_CATEGORY = 5000


class Budget:
    """The work that one task may still do."""

    __slots__ = ("_advice", "_left", "_task")

    def __init__(
        self,
        size: int = 0,
        task: str = "Solving this problem",
        advice: str = "Merge some categories, try another amount, or choose tv.",
        times: int = 1,
    ) -> None:
        self._left = times * (_LIMIT + _LIMIT_PER_CATEGORY * size)
        self._task, self._advice = task, advice

    def spend(self, work: int) -> None:
        """Count work that is about to be done, and refuse it if it is over the limit."""
        self._left -= work
        if self._left < 0:
            raise SolverError(f"{self._task} needs more work than the limit allows. {self._advice}")
