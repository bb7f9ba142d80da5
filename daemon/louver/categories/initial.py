"""Initial profiles: what a broker is shown for no money."""

import msgspec

from louver.categories import crowds
from louver.categories.crowds import Crowd
from louver.categories.taxonomy import CATEGORIES, ProfileKind
from louver.errors import NotFound


class InitialProfile(msgspec.Struct, frozen=True):
    """A profile to choose from. `estimated` says that some of its figures are our own."""

    name: str
    description: str
    estimated: bool


# A persona is the crowd with some interests multiplied. Every factor is our estimate.
_PERSONAS = {
    "student": (
        "A student",
        {"education": 4, "games": 2, "jobs": 2, "books": 1.5, "social": 1.5, "entertainment": 1.3}
        | {"home": 0.7, "finance": 0.4, "autos": 0.4, "health": 0.5},
    ),
    "parent": (
        "A parent of young children",
        {"education": 2, "shopping": 1.7, "food": 1.4, "home": 1.3, "health": 1.3, "fashion": 1.3}
        | {"gambling": 0.5, "adult": 0.3, "dating": 0.2},
    ),
    "professional": (
        "An office worker who travels",
        {"jobs": 2.5, "travel": 2.5, "finance": 1.6, "tech": 1.5, "news": 1.3}
        | {"games": 0.5, "gambling": 0.5, "adult": 0.4},
    ),
    "retiree": (
        "A retired person",
        {"news": 2, "health": 1.8, "religion": 1.8, "books": 1.6, "government": 1.5, "travel": 1.4}
        | {"tech": 0.5, "games": 0.5, "education": 0.3, "adult": 0.3, "dating": 0.3, "jobs": 0.1},
    ),
}


def _choices(averages: dict[str, Crowd]) -> dict[str, Crowd]:
    choices = dict(averages)
    for name, (who, factors) in _PERSONAS.items():
        weights = {c: share * factors.get(c, 1) for c, share in choices["crowd"].shares().items()}
        choices[name] = Crowd(f"{who}: a persona, entirely our estimate.", {}, weights)
    even = dict.fromkeys(CATEGORIES, 1.0)
    return choices | {"uniform": Crowd("The same share in every category.", even, {})}


_PROFILES: dict[ProfileKind, dict[str, Crowd]] = {
    "browsing": _choices({"crowd": crowds.WEB}),
    "spending": _choices({"crowd": crowds.US_HOUSEHOLD, "crowd-eu": crowds.EU_HOUSEHOLD}),
    "posts": _choices({"crowd": crowds.POSTS}),
}


def initial_profiles(kind: ProfileKind) -> list[InitialProfile]:
    """The initial profiles that a profile of this kind can have."""
    return [
        InitialProfile(name, choice.description, bool(choice.estimated))
        for name, choice in _PROFILES[kind].items()
    ]


def initial_profile(name: str, kind: ProfileKind) -> dict[str, float]:
    """The share of each category, in their usual order. All are positive, and they sum to 1."""
    if (choice := _PROFILES[kind].get(name)) is None:
        raise NotFound(
            "unknown_initial_profile",
            f"There is no initial profile called {name!r}.",
            f"Choose one of: {', '.join(_PROFILES[kind])}.",
        )
    shares = choice.shares()
    total = sum(shares.values())
    return {category: share / total for category, share in shares.items()}
