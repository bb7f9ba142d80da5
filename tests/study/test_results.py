"""The estimates, and keeping the promise to erase."""

import csv
import io
import json
import random
import sqlite3

import numpy as np
import pytest
from scipy import stats

from louver_study import limits
from louver_study.store.folder import Study
from tests.support.daemons import wait_for
from tests.support.studies import PRICE, Operator, Refused, call
from tests.support.wallets import import_visits

SITES = {
    "travel": "https://www.booking.com/",
    "sports": "https://www.espn.com/",
    "news": "https://www.bbc.com/",
    "tech": "https://github.com/",
    "health": "https://www.webmd.com/",
}


def with_travel(person, operator, parts, **fields):
    """A participant who has finished. `trace` is their release as the study stores it."""
    profile = {"travel": parts, "food": 111_111, "news": 788_889 - parts, "pets": 100_000}
    one = person(operator, profile=profile)
    one.take_part(**fields)
    one.trace = json.dumps([parts, 111_111]).encode()
    assert one.trace in operator.stored()
    return one


def test_the_means_of_thirty_real_wallets_are_the_truth(tmp_path, mint, person):
    operator = Operator(tmp_path, mint=mint.url, categories=["travel", "sports"])
    operator.run("fund", mint.token(4096))
    draw, truth, sold = random.Random(12), [], []
    with operator.serve():
        for number in range(30):
            visits = {name: draw.randint(5, 90) for name in SITES}
            one = person(operator, mint=mint, profile={})
            history = {SITES[name]: count for name, count in visits.items()}
            import_visits(one.vault, tmp_path / f"History-{number}", history)
            sold.append([share for _, share in one.take_part()["shares"][:2]])
            assert one.balance() == PRICE
            on_sale = sum(visits.values()) - visits["health"]
            truth.append([visits["travel"] / on_sale, visits["sports"] / on_sale])

    found = operator.json("results")
    assert (found["participants"], found["undelivered"]) == (30, 0)
    assert found["spent"] + found["balance"] == 4096
    assert 30 * PRICE < found["spent"] <= 30 * (PRICE + 2) + 1
    assert np.abs(np.subtract(sold, truth)).max() < 0.01
    columns = zip(found["estimates"], np.transpose(truth), np.transpose(sold), strict=True)
    for estimate, exact, rounded in columns:
        assert estimate["mean"] == pytest.approx(exact.mean(), abs=0.002)
        interval = stats.ttest_1samp(rounded, 0).confidence_interval()
        assert (estimate["low"], estimate["high"]) == pytest.approx(interval)
        counts, _ = np.histogram(np.round(100 * rounded), range(0, 101, 5))
        assert estimate["histogram"] == counts.tolist()

    travel = found["estimates"][0]
    text = operator.run("results").stdout
    assert f"{travel['mean']:.1%}  {travel['low']:.1%} to {travel['high']:.1%}" in text
    assert "not a random sample" in text
    printed = operator.run("results", "--csv").stdout_bytes.decode("utf-8-sig")
    row = next(csv.DictReader(io.StringIO(printed)))
    assert (row["topics"], float(row["mean"])) == ("Travel & Transportation", travel["mean"])


def test_releases_are_erased_after_a_time_down_and_totals_remain(tmp_path, person, days_later):
    operator = Operator(tmp_path, panel_parameter="pid")
    with operator.serve():
        people = [
            with_travel(person, operator, 123_450 + n, panel_id=f"p-{n}-id") for n in range(9)
        ]
    days_later(29.9)
    before = operator.json("results")
    assert before["erased"] == 0
    days_later(30.1)
    with operator.serve():
        stored = operator.stored()
        for number, one in enumerate(people):
            for text in (one.code, one.ticket, one.card().wallet_key, f"p-{number}-id"):
                assert text.encode() not in stored
            assert one.trace not in stored
        with pytest.raises(Refused, match="used"):
            people[0].get_offer(panel_id="new")
    assert operator.json("results") == before | {"erased": 9}
    assert len(operator.json("owed")) == 9


def test_a_running_study_erases_by_itself(tmp_path, person, days_later, monkeypatch):
    monkeypatch.setattr(limits, "UPKEEP_SECONDS", 0.05)
    with Operator(tmp_path).serve() as operator:
        one = with_travel(person, operator, 123_456)
        days_later(31)
        wait_for(lambda: one.trace not in operator.stored())
    # The totals of one person would be their release.
    assert b"123456" not in operator.stored()
    found = operator.json("results")
    assert (found["erased"], found["estimates"][0]["mean"]) == (1, None)


def test_a_withdrawn_release_leaves_the_file_and_every_total(operator, person, days_later):
    for parts in (100_000, 200_000, 300_000):
        with_travel(person, operator, parts)
    before = operator.json("results")["estimates"]
    days_later(10)
    leaving = with_travel(person, operator, 654_321)
    operator.run("close")
    days_later(31)
    assert operator.json("results")["erased"] == 3

    with pytest.raises(Refused, match="unknown_code"):
        call(operator.port, "withdraw", code="")
    call(operator.port, "withdraw", code=f" {leaving.code.lower().replace('-', ' ')} ")
    assert leaving.trace not in operator.stored()
    with pytest.raises(Refused, match="no_offer"):
        leaving.deliver()
    days_later(100)
    found = operator.json("results")
    assert (found["estimates"], found["withdrawn"], found["spent"]) == (before, 1, 4 * PRICE)


def test_an_empty_release_is_paid_for_counted_and_left_out(operator, person, tmp_path, days_later):
    with_travel(person, operator, 123_456)
    before = operator.json("results")
    days_later(10)
    staying, leaving = people = [person(operator, profile={}) for _ in range(2)]
    for number, one in enumerate(people):
        import_visits(one.vault, tmp_path / f"History-{number}", {SITES["health"]: 200})
        reply = one.take_part()
        assert reply["shares"] == []
        assert one.deliver() == reply
    found = operator.json("results")
    assert (found["participants"], found["estimates"]) == (1, before["estimates"])
    assert (found["empty"], found["undelivered"], found["owed"]) == (2, 0, 3 * PRICE)
    assert "had nothing to count" in operator.run("results").stdout

    call(operator.port, "withdraw", code=leaving.code)
    days_later(31)
    assert operator.json("close")["last_erasure"] == staying.deliver()["progress"]["erase_at"]
    assert b"123456" not in operator.stored(), "no other release is left to join this one"
    days_later(41)
    assert operator.json("results")["empty"] == 1
    assert staying.code.encode() not in operator.stored()


def test_an_erasure_that_was_interrupted_is_finished(operator, person, monkeypatch):
    one, rewrites = with_travel(person, operator, 654_321), []

    def fail(_):
        raise sqlite3.OperationalError("disk I/O error")

    monkeypatch.setattr(Study, "rewrite", fail)
    with pytest.raises(Refused, match="busy"):
        call(operator.port, "withdraw", code=one.code)
    monkeypatch.setattr(Study, "rewrite", lambda study: rewrites.append(study))
    for _ in range(2):
        assert operator.json("results")["withdrawn"] == 1
    assert len(rewrites) == 1
