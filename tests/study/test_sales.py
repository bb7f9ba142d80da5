"""Who is admitted and paid, whatever their page or wallet sends."""

import csv
import io
import secrets

import pytest
from msgspec.structs import replace

from louver.wallet.broker import door
from louver.wallet.profiles import rates
from louver.wallet.selling import cards
from louver_protocol import ApparentProfile
from louver_protocol._offers import verify_offer
from louver_protocol.wallet_side import seal_release
from louver_study import limits
from tests.support.studies import PRICE, Operator, Refused, ticket_of


def test_a_sale_paid_outside_the_wallet(operator, person):
    one = person(operator)
    assert one.call("look") == {"step": "new"}
    assert one.get_offer().accept().claim() is one.claim() is None
    (debt,) = operator.json("owed")
    assert (debt["amount"], debt["instructions"]) == (PRICE, "Send a voucher.")
    assert debt["reference"] == one.status.acceptance.manual.reference
    assert one.call("look")["step"] == "owed"

    assert "nothing was recorded" in operator.run("paid", debt["number"], 99, status=1).stderr
    assert operator.json("owed") == [debt]
    for _ in range(2):
        operator.run("paid", debt["number"])
    assert b"Send a voucher." not in operator.stored()
    assert one.call("look")["step"] == "sent"
    found = operator.json("results")
    assert (found["undelivered"], found["lost"], found["owed"]) == (1, PRICE, 0)

    first = one.receive(None).deliver()
    assert first["shares"] == [["travel", 0.2], ["food", 0.3], ["others", 0.5]]
    assert one.deliver() == first
    assert one.call("look") == first["progress"]
    found = operator.json("results")
    assert (found["participants"], found["undelivered"], found["spent"]) == (1, 0, PRICE)


def test_the_budget_holds_until_a_debt_is_cancelled(tmp_path, person):
    with Operator(tmp_path, budget=2.5).serve() as operator:
        first, second, third = (person(operator).get_offer().accept() for _ in range(3))
        first.claim(), second.claim()
        with pytest.raises(Refused, match="full"):
            third.claim()
        with pytest.raises(Refused, match="full"):
            person(operator).get_offer()
        for _ in range(2):
            operator.run("paid", 1, "--cancel")
        third.claim(), first.claim()
        assert first.call("look")["step"] == "lapsed"
        assert operator.json("results")["spent"] == 2 * PRICE


def test_a_link_and_a_wallet_are_each_paid_once(operator, person):
    first, second = person(operator), person(operator)
    second.ticket = first.ticket
    first.get_offer().accept()
    second.get_offer().accept().claim()
    with pytest.raises(Refused, match="bad_acceptance"):
        first.claim()
    assert first.call("bid", card=first.card())["offer_id"] == second.offer

    # One wallet accepts an offer on each of two links before it claims either.
    sales = []
    for _ in range(2):
        first.ticket = ticket_of(operator.link())
        sales.append((first.ticket, first.get_offer().accept().status))
    first.claim()
    first.ticket, first.status = sales[0]
    with pytest.raises(Refused, match="taken_part"):
        first.claim()
    assert len(operator.json("owed")) == 2


def test_only_an_open_study_admits_a_stranger(tmp_path, person, monkeypatch):
    operator = Operator(tmp_path)
    first, second = person(operator), person(operator)
    first.ticket = secrets.token_hex(16)
    with operator.serve(), pytest.raises(Refused, match="not_invited"):
        first.get_offer()
    monkeypatch.setattr(limits, "MAX_UNANSWERED_OFFERS", 1)
    with operator.serve(is_open=True):
        assert first.take_part()["progress"]["step"] == "done"
        tickets = [secrets.token_hex(16) for _ in range(2)]
        for second.ticket in tickets:
            second.get_offer()
        second.ticket = tickets[0]
        assert (second.call("look")["step"], first.call("look")["step"]) == ("new", "done")


def test_only_a_signed_acceptance_is_paid(operator, person):
    one, other = person(operator).get_offer(), person(operator).get_offer().accept()
    undecided = one.wallet(door.status, one.offer)
    unsigned = replace(other.status, offer=one.offer, signed_acceptance=None)
    for one.status in (undecided, unsigned, other.status):
        with pytest.raises(Refused, match="bad_acceptance"):
            one.claim()
    with pytest.raises(Refused, match="not_paid"):
        one.accept().receive(None).deliver()
    assert operator.json("results")["spent"] == 0


def test_an_acceptance_that_cannot_be_paid_costs_nothing(operator, person, days_later):
    with pytest.raises(Refused, match="cannot_pay"):
        person(operator, instructions=" ").get_offer().accept().claim()
    late = person(operator).get_offer().accept()
    days_later(15)
    with pytest.raises(Refused, match="too_late"):
        late.claim()
    assert operator.json("results")["spent"] == 0


def test_it_bids_only_the_full_price_of_its_own_named_card(tmp_path, person):
    with Operator(tmp_path).serve() as operator:
        one = person(operator)
        card = one.card()
        for code, changed in [
            ("wrong_card", one.wallet(door.rate_card)),
            ("wrong_card", one.wallet(door.rate_card, None, ["food", "travel"])),
            ("wrong_card", replace(card, stand_ins=["food"])),
            ("wrong_card", replace(card, categories=["travel", "health", "others"])),
            ("wrong_currency", replace(card, currency="JPY")),
            ("wrong_origin", replace(card, origin="https://other.example")),
            ("too_expensive", replace(card, full_price=201)),
        ]:
            with pytest.raises(Refused, match=code):
                one.call("bid", card=changed)
        rates.change(one.vault, "browsing", rates.RateChange(rates={"food": 150}))
        assert verify_offer(one.call("bid", card=one.card())["offer"]).terms.amount == 200
    operator.configure(imported_only=True)
    with operator.serve(), pytest.raises(Refused, match="by_hand"):
        one.get_offer()


@pytest.mark.parametrize("lie", [{"stand_ins": ["food"]}, {"amount": PRICE // 2}])
def test_stand_ins_and_partial_sales_enter_no_estimate(lie, operator, person):
    one = person(operator)
    one.get_offer().accept().claim()
    profile = ApparentProfile(
        offer=one.offer,
        origin=one.origin,
        profile="browsing",
        categories=one.card().categories,
        apparent=[200_000, 300_000, 500_000],
    )
    seed = cards.signing_seed(one.vault, one.origin)
    key = verify_offer(one.call("look")["offer"]).terms.encryption_key
    with pytest.raises(Refused, match="bad_release"):
        one.call(
            "deliver", release=seal_release(replace(profile, **lie), seed=seed, encryption_key=key)
        )
    assert operator.json("results")["participants"] == 0
    one.call("deliver", release=seal_release(profile, seed=seed, encryption_key=key))
    assert operator.json("results")["participants"] == 1


def test_a_panel_id_goes_in_and_out_as_text_and_is_paid_once(tmp_path, person):
    address = "https://panel.example/done?pid={id}&code={code}"
    with Operator(tmp_path, panel_parameter="pid", return_to=address).serve() as operator:
        one = person(operator, instructions="=cmd()\x1b[2J\n\u202eLeft")
        for bad in (None, " ", "x" * 129, "a\x1bb"):
            with pytest.raises(Refused, match="no_panel_id"):
                one.get_offer(panel_id=bad)
        back = one.take_part(panel_id="=1&{code}")["progress"]["return_to"]
        assert back == f"https://panel.example/done?pid=%3D1%26%7Bcode%7D&code={one.code}"
        with pytest.raises(Refused, match="taken_part"):
            person(operator).get_offer(panel_id="=1&{code}")

    def last_row(*command):
        printed = operator.run(*command, "--csv").stdout_bytes.decode("utf-8-sig")
        return list(csv.reader(io.StringIO(printed)))[-1]

    assert last_row("results", "--participants")[-2:] == [one.code, "'=1&{code}"]
    assert last_row("owed")[-1] == "'=cmd() [2J  Left"
    assert r"=cmd()\x1b[2J\n\u202eLeft" in operator.run("owed").stdout


def test_a_closed_study_pays_nobody_new_and_takes_what_it_paid_for(operator, person):
    early, late = (person(operator).get_offer().accept() for _ in range(2))
    early.claim()
    assert operator.json("close")["owed"] == PRICE
    for step in (late.claim, late.get_offer):
        with pytest.raises(Refused, match="closed"):
            step()
    early.receive(None).deliver()
    assert "Keep serving until" in operator.run("close").stderr
    assert "closed" in operator.run("invite", 1, status=1).stderr
