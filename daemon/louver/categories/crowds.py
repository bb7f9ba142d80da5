"""Average profiles, in per cent, with the published figures kept apart from our estimates."""

from typing import NamedTuple

from louver.categories.taxonomy import CATEGORIES


class Crowd(NamedTuple):
    """A category's share is its published figure plus our estimate. An average's make 100."""

    description: str
    published: dict[str, float]
    estimated: dict[str, float]

    def shares(self) -> dict[str, float]:
        return {c: self.published.get(c, 0.0) + self.estimated.get(c, 0.0) for c in CATEGORIES}


# Per cent of all web visits, read off a chart in H. S. Xavier, "The Web unpacked" (2024,
# arXiv 2404.17095). The other 55.7% is search engines (17%) and smaller industries. We spread it
# by subject: scaling the published figures up instead would put adult at 15%.
_WORLD = Crowd(
    "The average web user: 44% of visits as published by Xavier (2024), and our estimate of "
    "how searches and the rest are spread.",
    published={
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
        "gambling": 0.9,  # sports betting
    },
    estimated={
        "news": 1.0,
        "entertainment": 5.0,
        "books": 1.8,
        "games": 1.6,
        "sports": 3.5,
        "tech": 9.0,
        "social": 3.0,
        "shopping": 4.0,
        "fashion": 2.0,
        "food": 2.5,
        "travel": 3.0,
        "autos": 1.8,
        "home": 2.3,
        "finance": 2.4,
        "education": 4.0,
        "jobs": 1.6,
        "pets": 0.6,
        "government": 0.8,
        "health": 2.3,
        "religion": 0.8,
        "politics": 1.2,
        "gambling": 0.7,
        "dating": 0.8,
    },
)

# Mean per cent of the visits of 988 US adults in a YouGov panel of June 2022 (data published in
# github.com/themains/bad_domains), as Louver placed their domains.
_PANEL = {
    "social": 18.2,
    "entertainment": 12.5,
    "shopping": 12.3,
    "finance": 8.9,
    "tech": 6.5,
    "news": 6.0,
    "government": 4.0,
    "games": 3.9,
    "adult": 3.9,
    "education": 3.5,
    "food": 3.1,
    "health": 2.5,
    "home": 2.2,
    "jobs": 2.2,
    "sports": 1.9,
    "travel": 1.8,
    "fashion": 1.7,
    "autos": 1.0,
    "gambling": 1.0,
    "books": 0.9,
    "politics": 0.8,
    "pets": 0.5,
    "religion": 0.4,
    "dating": 0.4,
}
# The panel is of one country, and was measured without searches or titles. So a fifth of the crowd
# is the estimate for the whole web.
_PANEL_SHARE = 0.8
WEB = Crowd(
    "The average web user: 80% from the visits of 988 US adults (YouGov panel, June 2022), and the "
    "rest our estimate for the whole web, after Xavier (2024).",
    published={c: 100 * _PANEL_SHARE * share / sum(_PANEL.values()) for c, share in _PANEL.items()},
    estimated={c: (1 - _PANEL_SHARE) * share for c, share in _WORLD.shares().items()},
)

# Per cent of household spending, from the US Bureau of Labor Statistics' Consumer Expenditures
# 2023. Its transport (17.0) and entertainment (4.7) span several categories here, so how they
# are split is our estimate.
US_HOUSEHOLD = Crowd(
    "The average US household: 66% of spending as published by the Bureau of Labor Statistics "
    "(2023), and our estimate of how the rest is spread.",
    published={
        "home": 32.9,  # housing
        "food": 12.9,
        "finance": 12.4,  # insurance and pensions
        "health": 8.0,
    },
    estimated={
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

# Per cent of household spending in the EU-27, from Eurostat's figures for 2019. Its transport
# (13.1), miscellaneous (11.2), restaurants and hotels (8.7) and recreation (8.7) span several
# categories here, so how they and the last 7.3 are split is our estimate.
EU_HOUSEHOLD = Crowd(
    "The average EU household: 51% of spending as published by Eurostat (2019), and our "
    "estimate of how the rest is spread.",
    published={
        "home": 29.0,  # housing with imputed rent, 23.5, and furnishings, 5.5
        "food": 13.0,
        "fashion": 4.6,  # clothing
        "health": 4.4,
    },
    estimated={
        "autos": 10.7,
        "food": 8.6,
        "travel": 5.1,
        "finance": 5.0,
        "shopping": 4.1,
        "tech": 3.3,
        "fashion": 2.7,
        "entertainment": 2.3,
        "sports": 1.2,
        "education": 0.9,
        "gambling": 0.9,
        "pets": 0.8,
        "games": 0.6,
        "government": 0.6,
        "books": 0.5,
        "news": 0.5,
        "religion": 0.4,
        "social": 0.4,
        "adult": 0.15,
        "jobs": 0.1,
        "politics": 0.1,
        "dating": 0.05,
    },
)

# Per cent of what people post and of the communities that they join. We know of no published
# figures in these categories.
POSTS = Crowd(
    "The average poster on social networks: entirely our estimate.",
    published={},
    estimated={
        "entertainment": 17.0,
        "social": 11.0,
        "games": 8.5,
        "sports": 8.0,
        "politics": 7.5,
        "news": 7.0,
        "tech": 6.5,
        "food": 4.5,
        "health": 3.5,
        "travel": 3.0,
        "education": 3.0,
        "finance": 2.5,
        "home": 2.5,
        "pets": 2.5,
        "fashion": 2.0,
        "books": 2.0,
        "jobs": 1.8,
        "autos": 1.5,
        "religion": 1.5,
        "shopping": 1.2,
        "dating": 1.0,
        "government": 0.9,
        "adult": 0.8,
        "gambling": 0.3,
    },
)
