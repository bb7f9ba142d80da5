import pytest

from louver.categories import CATEGORIES
from louver.categories.initial import initial_profile, initial_profiles
from louver.errors import NotFound


@pytest.mark.parametrize("kind", ["browsing", "spending"])
def test_every_listed_profile_is_a_positive_distribution(kind):
    listed = {profile.name: profile.estimated for profile in initial_profiles(kind)}
    assert listed.items() >= {"crowd": True, "uniform": False}.items()
    for name in listed:
        shares = initial_profile(name, kind)
        assert tuple(shares) == CATEGORIES
        assert min(shares.values()) > 0
        assert sum(shares.values()) == pytest.approx(1, abs=1e-12)


def test_the_crowd_keeps_the_published_proportions():
    web, household = initial_profile("crowd", "browsing"), initial_profile("crowd", "spending")
    assert web["news"] / web["health"] == pytest.approx(10 / 0.9)
    assert household["home"] == pytest.approx(0.329, abs=0.001)
    assert household["autos"] + household["travel"] == pytest.approx(0.170, abs=0.001)


def test_an_unknown_name_is_told_the_choices():
    with pytest.raises(NotFound, match="crowd, uniform"):
        initial_profile("mob", "browsing")
