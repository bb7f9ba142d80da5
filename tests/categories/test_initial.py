import pytest

from louver.categories import CATEGORIES, crowds
from louver.categories.initial import initial_profile, initial_profiles
from louver.errors import NotFound


@pytest.mark.parametrize("kind", ["browsing", "spending", "posts"])
def test_every_listed_profile_is_a_positive_distribution(kind):
    listed = {profile.name: profile.estimated for profile in initial_profiles(kind)}
    assert listed.items() >= {"crowd": True, "uniform": False}.items()
    for name in listed:
        shares = initial_profile(name, kind)
        assert tuple(shares) == CATEGORIES
        assert min(shares.values()) > 0
        assert sum(shares.values()) == pytest.approx(1, abs=1e-12)


@pytest.mark.parametrize("crowd", [crowds.WEB, crowds.US_HOUSEHOLD, crowds.EU_HOUSEHOLD])
def test_estimates_fill_exactly_what_the_published_figures_leave(crowd):
    assert sum(crowd.shares().values()) == pytest.approx(100)
    assert f"{sum(crowd.published.values()):.0f}%" in crowd.description


def test_the_crowd_keeps_the_published_figures():
    web = initial_profile("crowd", "browsing")
    assert web["adult"] == pytest.approx(0.8 * 0.039 + 0.2 * 0.065, abs=1e-4)
    assert web["social"] == pytest.approx(0.8 * 0.182 + 0.2 * 0.11, abs=1e-3)
    household = initial_profile("crowd", "spending")
    assert household["home"] == pytest.approx(0.329)
    assert household["autos"] + household["travel"] == pytest.approx(0.170)
    assert initial_profile("crowd-eu", "spending")["health"] == pytest.approx(0.044)


@pytest.mark.parametrize("kind", ["browsing", "spending", "posts"])
@pytest.mark.parametrize(
    ("persona", "interest"),
    [
        ("student", "education"),
        ("parent", "shopping"),
        ("professional", "travel"),
        ("retiree", "health"),
    ],
)
def test_a_persona_stands_out_from_the_crowd_and_is_marked_as_an_estimate(persona, interest, kind):
    assert initial_profile(persona, kind)[interest] > 1.2 * initial_profile("crowd", kind)[interest]
    assert next(one for one in initial_profiles(kind) if one.name == persona).estimated


def test_an_unknown_name_is_told_the_choices():
    with pytest.raises(NotFound, match=r"crowd, student, .*, uniform"):
        initial_profile("mob", "browsing")
