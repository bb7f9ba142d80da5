"""How finely a profile is sold. Buyers together learn no more than the rounded shares."""

from louver.errors import Invalid
from louver.vault import Vault
from louver.wallet.profiles import profiles

_STEPS = {0.1: 1000, 0.5: 200, 1.0: 100, 2.0: 50}


def in_percent(steps: int | None) -> float | None:
    return 100 / steps if steps else None


def set_precision(vault: Vault, name: str, percent: float | None) -> None:
    """None sells the exact shares, which only a profile by hand may do."""
    advice = "Choose 0.1, 0.5, 1 or 2 per cent."
    if percent is not None and percent not in _STEPS:
        raise Invalid("bad_precision", f"Shares cannot be rounded to {percent:g}%.", advice)
    with profiles.editing(vault, name) as profile:
        if percent is None and profile.kind != "manual":
            message = "An imported profile is always rounded: exact shares give away its counts."
            raise Invalid("bad_precision", message, advice)
        profile.steps = None if percent is None else _STEPS[percent]
