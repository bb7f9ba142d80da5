"""The terms under which the owner agreed to an accept rule. It pauses when one of them changes."""

import hashlib

import msgspec

from louver.wallet.profiles.profiles import Profile

Consent = dict[str, str]
"""A digest of each term, under the words that name it to the owner."""

KEY = "the broker's key"  # Rules are stored with these words. Owners are shown `_KEY_SHOWN`.
_KEY_SHOWN = "the buyer's key"


def given(profile: Profile, key: str | None) -> Consent:
    """`key` is the broker's pinned key. Before its first offer it has none."""
    categories = profile.categories
    terms: dict[str, object] = {
        "the prices": [profile.currency, [(c.name, c.rate) for c in categories]],
        "what is not for sale": [c.name for c in categories if c.withheld],
        "the groups": [(c.name, c.group) for c in categories if c.group],
        "the privacy function": [profile.risk, profile.covariance],
        "the stand-in": [c.initial for c in categories],
        "the precision": profile.steps,
    }
    if key:
        terms[KEY] = key
    return {
        name: hashlib.sha256(msgspec.json.encode(value)).hexdigest()[:32]
        for name, value in terms.items()
    }


def why_paused(then: Consent | None, now: Consent) -> str | None:
    if then is None:
        return "It was made before Louver kept track of a rule's terms."
    changed = [name for name, digest in then.items() if now.get(name, digest) != digest]
    listed = ", ".join(changed).replace(KEY, _KEY_SHOWN)
    return f"Changed since you agreed to it: {listed}." if changed else None
