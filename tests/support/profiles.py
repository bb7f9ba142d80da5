"""Profiles in memory, for tests that need thousands of sales and no vault."""

from louver.categories import CATEGORIES, SENSITIVE
from louver.categories.initial import initial_profile
from louver.wallet.profiles.profiles import Category, Profile

ON_SALE = [name for name in CATEGORIES if name not in SENSITIVE]


def imported(counts, initial="crowd", **settings):
    """A new wallet's browsing profile, with these counts in the order of `CATEGORIES`."""
    stand_in = initial_profile(initial, "browsing")
    categories = [
        Category(name, float(count), stand_in[name], withheld=name in SENSITIVE)
        for name, count in zip(CATEGORIES, counts, strict=True)
    ]
    settings = {"steps": 100, "initial_name": initial, "categories": categories} | settings
    return Profile("browsing", "browsing", **settings)


def someone(random, visits=3000):
    """Counts that are as uneven as a real person's."""
    crowd = initial_profile("crowd", "browsing")
    return random.multinomial(visits, random.dirichlet([12 * crowd[name] for name in CATEGORIES]))
