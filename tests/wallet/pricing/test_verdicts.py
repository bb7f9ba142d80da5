"""The verdicts against a buyer who tries every profile, and so learns all that can be learnt."""

from collections import defaultdict
from itertools import pairwise, product

import numpy as np
import pytest

from louver.disclosure import RISKS
from louver.wallet.money import apportion
from louver.wallet.pricing import quotes, ranges, solutions, together, verdicts
from louver.wallet.profiles.profiles import Category, Profile
from tests.support.profiles import ON_SALE, imported, someone

STEPS, NAMES = 12, "abcd"
GRID = [(*q, STEPS - sum(q)) for q in product(range(STEPS + 1), repeat=3) if sum(q) <= STEPS]


def small(counts, initial, rates):
    categories = [
        Category(name, float(q), p / STEPS, rate)
        for name, q, p, rate in zip(NAMES, counts, initial, rates, strict=True)
    ]
    return Profile("small", "browsing", steps=STEPS, categories=categories)


def alike(sales):
    """The profiles that a buyer of these sales cannot tell apart, as lists of (counts, sales)."""
    found = defaultdict(list)
    for counts in GRID:
        sold = [
            solutions.prepare(small(counts, initial, rates), amount, only)
            for initial, rates, amount, only in sales
        ]
        found[str([sale.released for sale in sold])].append((counts, sold))
    return found.values()


@pytest.mark.parametrize(
    ("initial", "rates", "amount", "only"),
    [
        ((3, 3, 3, 3), (50, 50, 50, 50), 20, None),
        ((1, 2, 4, 5), (50, 50, 50, 50), 100, None),
        ((1, 2, 4, 5), (10, 70, 35, 50), 61, None),
        ((6, 1, 1, 4), (10, 70, 35, 50), 85, None),
        ((1, 2, 4, 5), (50, 50, 50, 50), 30, ["b", "c"]),
        ((1, 2, 4, 5), (10, 70, 35, 50), 90, ["d", "b"]),
        ((1, 2, 4, 5), (50, 50, 50, 50), 50, ["c"]),
        ((1, 2, 4, 5), (50, 50, 50, 50), 70, ["a", "b", "c"]),
    ],
)
def test_a_quote_never_says_too_little(initial, rates, amount, only):
    seen = set()
    for group in alike([(initial, rates, amount, only)]):
        values = dict(zip(NAMES, map(set, zip(*(q for q, _ in group), strict=True)), strict=True))
        for _, [sale] in group:
            left = ranges.of_sale(sale)
            for row in verdicts.rows(sale):
                if (possible := values.get(row.category)) is None:
                    continue
                seen.add(row.verdict)
                if max(possible) - min(possible) <= 1:
                    assert row.verdict == "known", (sale, row, possible)
                if row.verdict == "nothing":
                    assert min(possible) == 0, (sale, row, possible)
                    assert max(possible) >= STEPS / 2, (sale, row, possible)
                # Whatever we say that the buyer cannot rule out, it really cannot.
                for least, most in left.get(row.category, ()):
                    assert min(possible) <= round(least * STEPS), (sale, row, possible)
                    assert max(possible) >= round(most * STEPS), (sale, row, possible)
    assert seen > {"known"}


@pytest.mark.parametrize(
    "sales",
    [
        [((3, 3, 3, 3), (50,) * 4, 40, None), ((1, 2, 4, 5), (50,) * 4, 60, None)],
        [((1, 2, 4, 5), (50,) * 4, 50, ["a"]), ((1, 2, 4, 5), (50,) * 4, 45, ["b", "c"])],
        [((1, 2, 4, 5), (50,) * 4, 50, [name]) for name in "abc"],
    ],
)
def test_the_ledger_never_says_too_little(sales):
    for group in alike(sales):
        columns = zip(NAMES, zip(*(q for q, _ in group), strict=True), strict=True)
        certain = {name for name, values in columns if len(set(values)) == 1}
        for counts, sold in group:
            learnt = together.Learnt()
            for sale in sold:
                together.add(learnt, sale)
            assert certain <= learnt.known.keys(), (counts, learnt)
            assert all(
                share == pytest.approx(counts[NAMES.index(name)] / STEPS)
                for name, share in learnt.known.items()
            )


def test_a_tie_between_open_categories_tells_nothing_of_the_closed_ones():
    random = np.random.default_rng(4)
    for _ in range(60):
        counts = np.array([*apportion(50, someone(random)[:18].tolist()), *[0] * 6])
        amount = int(random.integers(300, 700))
        sale = solutions.prepare(imported(counts, steps=50), amount)
        gaps = np.subtract(sale.problem.sellable, sale.problem.initial)
        # Move the categories that are furthest above and below the stand-in further still.
        up, down = gaps.argmax(), np.where(counts > 0, gaps, 1).argmin()
        if gaps[down] < 0 and not (sale.disclosure[up] or sale.disclosure[down]):
            counts[up], counts[down] = counts[up] + counts[down], 0
            assert solutions.prepare(imported(counts, steps=50), amount).released == sale.released


def test_sums_over_groups_give_away_their_members():
    learnt = together.Learnt()
    for pair in (["news", "books"], ["books", "games"], ["games", "news"]):
        assert not learnt.known
        profile = imported(np.arange(24) + 40)
        for category in profile.categories:
            category.group = "pair" if category.name in pair else None
        together.add(learnt, solutions.prepare(profile, 100, ["pair"]))
    assert learnt.known.keys() == {"news", "books", "games"}


@pytest.mark.parametrize("changed", ["health", "finance"])
def test_a_category_is_known_from_sales_with_and_without_it(changed):
    learnt, profile = together.Learnt(), imported(np.arange(24) + 40)
    together.add(learnt, solutions.prepare(profile, 50, ["travel"]))
    next(one for one in profile.categories if one.name == changed).withheld ^= True
    together.add(learnt, solutions.prepare(profile, 50, ["travel"]))
    assert learnt.known.keys() == {"travel", changed}


def counting(counts, **settings):
    return imported([counts.get(name, 0) for name in ON_SALE] + [9] * 6, **settings)


@pytest.mark.parametrize("editions", [(1, 1, 1), (1, 2, 3)])
def test_the_ledger_bounds_what_several_named_sales_leave(editions):
    learnt, counts, pets = together.Learnt(), {"travel": 30, "food": 45, "news": 25}, []
    for name, edition in zip(counts, editions, strict=True):
        together.add(learnt, solutions.prepare(counting(counts, edition=edition), 50, [name]))
        pets.append(learnt.known.get("pets", learnt.hints.get("pets")))
    assert pets == [None, "at most 25%", 0]


def test_a_later_sale_never_weakens_a_hint():
    learnt, counts = together.Learnt(), someone(np.random.default_rng(3))
    together.add(learnt, solutions.prepare(imported(counts), 600))
    before = learnt.hints
    assert any(map(verdicts.gives_a_side, before.values()))
    for edition in (0, 1):
        together.add(learnt, solutions.prepare(imported(counts, edition=edition), 160))
        for name, hint in before.items():
            assert name in learnt.known or learnt.hints[name].endswith(hint.split(" and ")[-1])
            assert learnt.hints.get(name, hint).split()[0] == hint.split()[0]


@pytest.mark.parametrize("risk", sorted(set(RISKS) - {"tv", "mahalanobis"}))
def test_under_other_functions_all_that_a_sale_covers_is_known(risk):
    profile = imported(someone(np.random.default_rng(1)), risk=risk)
    rows = verdicts.rows(solutions.prepare(profile, 1))
    assert {row.category: row.verdict for row in rows} == dict.fromkeys(ON_SALE, "known")


def test_the_estimate_never_falls_and_agrees_with_its_rows():
    random = np.random.default_rng(2)
    for _ in range(6):
        profile = imported(someone(random))
        for category in profile.categories:
            category.rate = int(random.choice([50, 50, 20, 95]))
        amounts = [*range(0, profile.full_price, 23), *range(500, 520), profile.full_price]
        quoted = [quotes.describe(solutions.prepare(profile, one)) for one in sorted(amounts)]
        for less, more in pairwise(quoted):
            assert less.inferred.overall <= more.inferred.overall + 1e-12
        assert (quoted[0].inferred.overall, quoted[-1].inferred.overall) == (0, 1)
        for quote in quoted:
            gaps = np.abs(np.subtract(quote.sellable, quote.initial))
            scores = dict(zip(quote.categories, quote.inferred.by_category, strict=True))
            assert quote.inferred.overall == pytest.approx(
                np.average(quote.inferred.by_category, weights=gaps)
            )
            assert quote.inferred.overall >= quote.face_value - 1e-12
            assert all(scores[row.category] == 1 for row in quote.rows if row.verdict == "known")
            for column in ("yours", "stand_in", "shown"):
                assert sum(getattr(row, column) for row in quote.rows) == pytest.approx(1)


def summary(counts, amount, only=None):
    return quotes.describe(solutions.prepare(counting(counts), amount, only)).summary


def test_the_summary_says_what_a_named_sale_shows_and_implies():
    counts = {"travel": 15, "food": 8, "news": 77}
    assert (
        summary(counts, 100, ["travel", "food"]) == "They learn: travel 15%, food 8%. Nothing else."
    )
    assert (
        summary(counts, 50, ["news"])
        == "They learn: news 77%. They get a hint about 17 categories."
    )
    assert summary({"news": 5}, 50, ["news"]).endswith("and 15 more. Nothing else.")
    assert summary(counts, 0) == "They learn nothing."


def test_a_quote_warns_of_matching_and_of_personas():
    def cautions(only, initial="crowd"):
        return " ".join(verdicts.cautions(solutions.prepare(imported([5] * 24, initial), 90, only)))

    assert cautions(["travel", "food"]) == ""
    assert "may match you" in cautions(["travel", "food", "pets"])
    assert "may match you" in cautions(None)
    assert "persona does not fool" in cautions(["travel"], "student")
    assert not verdicts.is_persona("crowd-eu")
