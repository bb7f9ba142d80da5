"""The two errors that `solve` raises. No message quotes an entry of a profile."""


class InvalidProblem(ValueError):
    """An argument is wrong. The message names it, the index if there is one, and the fix."""


class SolverError(ArithmeticError):
    """The answer failed its check of feasibility and optimality, and was not returned."""
