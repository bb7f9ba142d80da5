"""The types of what leaves the wallet, so that mypy refuses anything else in their place."""

from typing import NewType

Apparent = NewType("Apparent", list[float])
"""The solver's apparent profile. Only `solutions.prepare` makes one."""

Released = NewType("Released", list[int])
"""The same in parts per million. Only `solutions.prepare` makes one."""

Sealed = NewType("Sealed", str)
"""A `Released`, signed and encrypted for its broker. Only `decisions.seal` makes one."""
