"""The types of what leaves the wallet, so that mypy refuses anything else in their place."""

from typing import NewType

Released = NewType("Released", list[int])
"""An apparent profile in parts per million. Only `solutions.prepare` makes one."""

Sealed = NewType("Sealed", str)
"""A `Released`, signed and encrypted for its broker. Only `decisions.seal` makes one."""
