"""The two errors that `solve` raises. No message quotes an entry of a profile."""


class InvalidProblem(ValueError):
    """An argument is wrong. The message names it, the index if there is one, and the fix."""


class SolverError(ArithmeticError):
    """There is no answer: it needs too much work, or failed its check and was not returned."""
