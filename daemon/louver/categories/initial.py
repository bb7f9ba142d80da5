"""Initial profiles: what a broker is shown for no money."""

import msgspec

from louver.categories.taxonomy import CATEGORIES, ProfileKind
from louver.errors import NotFound


class InitialProfile(msgspec.Struct, frozen=True):
    """A profile to choose from. `estimated` says that some of its figures are our own."""

    name: str
    description: str
    estimated: bool


class _Shares(msgspec.Struct, frozen=True):
    """Weights by category, with those that have a source kept apart from our estimates."""

    description: str
    given: dict[str, float]
    estimates: dict[str, float] = {}


# Per cent of all web visits, read off a chart in H. S. Xavier, "The Web unpacked" (2024,
# arXiv 2404.17095). Search engines, 17%, are no category, so the shares are normalised.
_WEB_CROWD = _Shares(
    "The average web user: shares of visits from Xavier (2024) for ten categories, "
    "and our estimates for the other fourteen.",
    given={
        "news": 10.0,
        "entertainment": 8.7,  # streaming
        "social": 8.0,
        "adult": 6.5,
        "shopping": 2.7,  # marketplaces
        "games": 2.4,
        "education": 1.7,
        "government": 1.4,
        "finance": 1.1,  # banking
        "health": 0.9,
    },
    estimates={
        "tech": 5.0,
        "sports": 2.0,
        "travel": 1.5,
        "books": 1.2,
        "gambling": 1.2,  # the published 0.9 is sports betting alone
        "fashion": 1.0,
        "food": 1.0,
        "home": 1.0,
        "autos": 0.8,
        "jobs": 0.7,
        "politics": 0.4,
        "dating": 0.3,
        "religion": 0.3,
        "pets": 0.2,
    },
)

# Per cent of household spending, from the US Bureau of Labor Statistics' Consumer Expenditures
# 2023. Its transport (17.0) and entertainment (4.7) span several categories here, so how they
# are split is our estimate.
_HOUSEHOLD_CROWD = _Shares(
    "The average US household: shares of spending from the Bureau of Labor Statistics (2023) "
    "for four categories, and our estimates for the other twenty.",
    given={
        "home": 32.9,  # housing
        "food": 12.9,
        "finance": 12.4,  # insurance and pensions
        "health": 8.0,
    },
    estimates={
        "autos": 15.5,
        "travel": 1.5,
        "entertainment": 2.0,
        "pets": 1.1,
        "sports": 0.8,
        "tech": 0.5,
        "games": 0.3,
        "shopping": 3.5,
        "fashion": 2.6,
        "education": 2.1,
        "religion": 1.3,
        "government": 1.0,
        "social": 0.6,
        "gambling": 0.3,
        "jobs": 0.2,
        "books": 0.15,
        "news": 0.1,
        "politics": 0.1,
        "adult": 0.1,
        "dating": 0.05,
    },
)

_UNIFORM = _Shares("The same share in every category.", given=dict.fromkeys(CATEGORIES, 1.0))

_PROFILES: dict[ProfileKind, dict[str, _Shares]] = {
    "browsing": {"crowd": _WEB_CROWD, "uniform": _UNIFORM},
    "spending": {"crowd": _HOUSEHOLD_CROWD, "uniform": _UNIFORM},
}


def initial_profiles(kind: ProfileKind) -> list[InitialProfile]:
    """The initial profiles that a browsing or a spending profile can have."""
    return [
        InitialProfile(name, shares.description, estimated=bool(shares.estimates))
        for name, shares in _PROFILES[kind].items()
    ]


def initial_profile(name: str, kind: ProfileKind) -> dict[str, float]:
    """The share of each category, in their usual order. All are positive, and they sum to 1."""
    if (shares := _PROFILES[kind].get(name)) is None:
        raise NotFound(
            "unknown_initial_profile",
            f"There is no initial profile called {name!r}.",
            f"Choose one of: {', '.join(_PROFILES[kind])}.",
        )
    weights = shares.given | shares.estimates
    total = sum(weights.values())
    return {category: weights[category] / total for category in CATEGORIES}
