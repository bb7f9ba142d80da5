import pytest

from louver.categories import SENSITIVE
from louver.errors import LouverError
from louver.wallet.imports import editions
from louver.wallet.pricing import curves, quotes
from louver.wallet.profiles import by_hand, privacy_functions, profiles, rates, stand_ins
from louver.wallet.profiles.by_hand import ByHand
from louver.wallet.profiles.rates import RateChange
from louver.wallet.selling import overview
from tests.support.wallets import PAPER, import_visits


def refusal(function, *arguments):
    with pytest.raises(LouverError) as raised:
        function(*arguments)
    return raised.value.code


def rates_of(vault, name):
    view = overview.show(vault, name)
    return dict(zip(view.categories, view.rates, strict=True))


def test_an_imported_profile_starts_with_safe_defaults(vault, browsing):
    view = overview.show(vault, browsing)
    assert (view.risk, view.initial_name, view.edition, view.full_price) == ("tv", "crowd", 1, 900)
    assert {name for name, rate in rates_of(vault, browsing).items() if not rate} == SENSITIVE


def test_the_papers_example_by_hand(vault, paper):
    assert None not in overview.show(vault, paper).rates
    rates.change(vault, paper, RateChange(rates={"health": 4040, "others": 440, "religion": 5520}))
    privacy_functions.set_risk(vault, paper, "sed")
    quote = quotes.quote(vault, paper, 8974)
    assert quote.disclosure == pytest.approx([0.8005, 0.4999, 1], abs=1e-4)
    assert quote.apparent == pytest.approx([0.548, 0.342, 0.11], abs=1e-4)
    assert quote.risk == pytest.approx(0.1358, abs=1e-4)


def test_more_than_the_full_price_buys_everything(vault, paper):
    quote = quotes.quote(vault, paper, 10**9)
    assert (quote.disclosure, quote.released) == ([1, 1, 1], [620_000, 270_000, 110_000])
    assert quote.face_value == 1


def test_with_everything_withheld_the_initial_profile_is_shown(vault, paper):
    rates.change(vault, paper, RateChange(rates=dict.fromkeys(PAPER["actual"], "never")))
    assert quotes.quote(vault, paper, 500).released == [259_000, 414_000, 327_000]


def test_an_infinite_risk_is_null(vault):
    by_hand.set_by_hand(vault, "p", ByHand({"a": 1, "b": 0}))
    privacy_functions.set_risk(vault, "p", "isd")
    assert quotes.quote(vault, "p", 100).risk is None


def test_a_later_import_waits_for_a_refresh(vault, browsing, tmp_path):
    before = quotes.quote(vault, browsing, 700)
    imported = import_visits(vault, tmp_path / "more", {"https://www.espn.com/nba": 400})
    assert (imported.edition, imported.on_sale) == (1, False)
    assert quotes.quote(vault, browsing, 700) == before
    editions.refresh(vault, browsing)
    editions.refresh(vault, browsing)
    after = quotes.quote(vault, browsing, 700)
    assert after.edition == 2
    assert after.released != before.released


def test_edition_numbers_outlive_a_profile(vault, paper):
    profiles.delete(vault, paper)
    by_hand.set_by_hand(vault, paper, ByHand(**PAPER))
    assert overview.show(vault, paper).edition == 2


def test_entering_a_profile_again_keeps_what_was_withheld(vault, paper):
    rates.change(vault, paper, RateChange(rates={"health": "never", "others": 7}))
    by_hand.set_by_hand(vault, paper, ByHand({"others": 1, "health": 2, "pets": 3}))
    assert rates_of(vault, paper) == {"others": 7, "health": None, "pets": 50}


@pytest.mark.parametrize(
    ("entered", "code"),
    [
        (ByHand({"a": 1}), "bad_weights"),
        (ByHand({"a": -1, "b": 2}), "bad_weights"),
        (ByHand({"a": float("nan"), "b": 2}), "bad_weights"),
        (ByHand({"a": 0, "b": 0}), "bad_weights"),
        (ByHand({"a": 1, "b": 1}, {"a": 1}), "bad_weights"),
        (ByHand({"a": 1, "b": 1}, {"a": 1, "b": 1, "c": 1}), "unknown_category"),
        (ByHand({"a": 1, "\x1b[2J": 1}), "bad_name"),
    ],
)
def test_a_bad_profile_changes_nothing(vault, paper, entered, code):
    before = overview.show_all(vault)
    assert refusal(by_hand.set_by_hand, vault, paper, entered) == code
    assert overview.show_all(vault) == before


def test_imports_and_entries_by_hand_do_not_overwrite_each_other(vault, paper, browsing, tmp_path):
    assert refusal(by_hand.set_by_hand, vault, browsing, ByHand(**PAPER)) == "wrong_profile_kind"
    with pytest.raises(LouverError, match="manual profile"):
        import_visits(vault, tmp_path / "more", {"https://github.com/": 1}, name=paper)


def test_kl_needs_a_positive_initial_profile(vault, paper):
    zero = {"health": 0, "others": 1, "religion": 1}
    privacy_functions.set_risk(vault, paper, "kl")
    assert refusal(stand_ins.set_initial, vault, paper, zero) == "initial_not_positive"
    privacy_functions.set_risk(vault, paper, "tv")
    stand_ins.set_initial(vault, paper, zero)
    assert refusal(privacy_functions.set_risk, vault, paper, "kl") == "initial_not_positive"


def test_what_the_solver_refuses_is_explained(vault):
    def enter(size):
        by_hand.set_by_hand(vault, "wide", ByHand({f"c{n}": n for n in range(size)}))

    enter(41)
    assert refusal(privacy_functions.set_risk, vault, "wide", "hamming") == "unsolvable"
    assert quotes.quote(vault, "wide", 5).risk_function == "tv"
    enter(40)
    privacy_functions.set_risk(vault, "wide", "hamming")
    enter(41)
    assert refusal(quotes.quote, vault, "wide", 5) == "unsolvable"
    assert refusal(curves.curve, vault, "wide") == "unsolvable"


def test_a_total_keeps_proportions_and_leaves_withheld_alone(vault, paper):
    wanted = {"health": 100, "others": 300, "religion": "never"}
    rates.change(vault, paper, RateChange(rates=wanted, total=1001))
    assert rates_of(vault, paper) == {"health": 250, "others": 751, "religion": None}


def test_a_small_total_gives_nothing_away(vault, paper):
    rates.change(vault, paper, RateChange(rates={"health": 10_000}, total=4))
    assert rates_of(vault, paper) == {"health": 2, "others": 1, "religion": 1}


@pytest.mark.parametrize(
    ("change", "code"),
    [
        (RateChange(rates={"others": 9, "helth": 1}), "unknown_category"),
        (RateChange(rates={"others": 9, "health": 0}), "bad_rate"),
        (RateChange(total=2), "bad_rate"),
        (RateChange(currency="DOLLARS"), "unknown_currency"),
        (RateChange(rates={"health": 2**53 - 1}), "bad_amount"),
    ],
)
def test_a_bad_rate_changes_nothing(vault, paper, change, code):
    before = overview.show(vault, paper)
    assert refusal(rates.change, vault, paper, change) == code
    assert overview.show(vault, paper) == before


def test_a_new_currency_keeps_the_figures(vault, paper):
    rates.change(vault, paper, RateChange(rates={"health": 300}))
    rates.change(vault, paper, RateChange(currency="jpy"))
    assert rates_of(vault, paper) == {"health": 3, "others": 1, "religion": 1}


def test_a_preview_is_the_quote_after_the_change_and_changes_nothing(vault, browsing):
    change = RateChange(rates={"tech": "never", "health": 200})
    before = quotes.quote(vault, browsing, 400)
    preview = quotes.quote(vault, browsing, 400, change)
    assert quotes.quote(vault, browsing, 400) == before != preview
    rates.change(vault, browsing, change)
    assert quotes.quote(vault, browsing, 400).released == preview.released


@pytest.mark.parametrize(
    ("risk", "covariance"),
    [("mahalanobis", None), ("mahalanobis", [[1, 0], [0, 1]]), ("tv", [[1]])],
)
def test_a_covariance_must_fit(vault, paper, risk, covariance):
    assert refusal(privacy_functions.set_risk, vault, paper, risk, covariance) == "bad_covariance"
